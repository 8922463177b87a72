package simulation

import (
	"fmt"
	"strings"

	"mypage/internal/operation/scheduler"
)

var (
	passTime = &act{
		name:   "time passes",
		forAll: true,
		do: func(w *world, s step) error {
			w.setDay(s.on)
			w.seen.SchedulerRan = true
			return w.tick()
		},
	}
	restart = &act{
		name:   "restart",
		forAll: true,
		do: func(w *world, _ step) error {
			w.must(w.app.Close())
			w.open()
			w.took(restarted, "The server restarts.")
			return nil
		},
	}
)

func (w *world) tick() error {
	refusalsLeft := w.processor.wrongKeyFor
	err := scheduler.Tick(w.t.Context(), w.app)
	keyRefused := w.processor.wrongKeyFor < refusalsLeft
	onlyCardsFailed := strings.HasPrefix(fmt.Sprint(err), "cards: ") && !strings.Contains(fmt.Sprint(err), "\n")
	if err != nil && (!keyRefused || !onlyCardsFailed) {
		return fmt.Errorf("scheduled work: %s", err.Error()) // never a refusal, whatever it wraps
	}
	w.noteCardCharges()
	return nil
}
