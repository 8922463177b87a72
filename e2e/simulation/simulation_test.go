package simulation

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"
)

var (
	runFor  = flag.Duration("for", 0, "try new seeds for this long")
	oneSeed = flag.Uint64("seed", 0, "try this seed")
	survey  = flag.Bool("survey", false, "go on after a fault, and list each kind once, unshrunk")
)

var fixedSeeds = []uint64{1, 2}

func TestThePromisesHoldOnTheFixedSeeds(t *testing.T) {
	var seen tally
	t.Run("seed", func(t *testing.T) {
		for _, seed := range fixedSeeds {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				seen.add(try(t, seed))
			})
		}
	})
	for _, e := range everyEffect {
		if seen.effects[e] == 0 {
			t.Errorf("in no life did this happen: %s", e)
		}
	}
}

func TestThePromisesHoldOnNewSeeds(t *testing.T) {
	if *oneSeed != 0 {
		try(t, *oneSeed)
		return
	}
	if *runFor == 0 {
		t.Skip("give -for or -seed")
	}
	var seen tally
	over := make(chan struct{})
	time.AfterFunc(*runFor, func() { close(over) })
	t.Run("worker", func(t *testing.T) {
		for worker := range runtime.GOMAXPROCS(0) {
			t.Run(fmt.Sprint(worker), func(t *testing.T) {
				t.Parallel()
				for (*survey || !t.Failed()) && !isClosed(over) {
					seen.add(try(t, rand.Uint64()))
				}
			})
		}
	})
	t.Logf("%d lives, %d steps", seen.lives, seen.steps)
	for _, e := range slices.Sorted(maps.Keys(seen.effects)) {
		t.Logf("%7d  %s", seen.effects[e], e)
	}
}

func isClosed(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}

// try lives one seed out, and reports the first fault as the shortest story that still shows it.
func try(t *testing.T, seed uint64) outcome {
	t.Helper()
	steps := planLife(seed)
	if *survey {
		lived := live(t, steps, nil)
		for _, fault := range lived.faults {
			t.Errorf("seed %d: %s", seed, fault)
		}
		return lived
	}
	lived := live(t, steps, anyRule)
	if len(lived.faults) > 0 {
		t.Errorf("seed %d\n%s", seed, shrink(t, lived).report())
	}
	return lived
}

// tally adds up what took effect in several lives.
type tally struct {
	sync.Mutex
	lives, steps int
	effects      map[effect]int
}

func (t *tally) add(lived outcome) {
	t.Lock()
	defer t.Unlock()
	if t.effects == nil {
		t.effects = map[effect]int{}
	}
	t.lives++
	t.steps += len(lived.story)
	for _, line := range lived.story {
		for _, e := range line.effects {
			t.effects[e]++
		}
	}
}
