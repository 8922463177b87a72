package simulation

import (
	"fmt"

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
	if err := scheduler.Tick(w.t.Context(), w.app); err != nil {
		return fmt.Errorf("scheduled work: %s", err.Error()) // never a refusal, whatever it wraps
	}
	w.noteCardCharges()
	return nil
}
