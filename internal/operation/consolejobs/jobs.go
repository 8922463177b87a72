// Package consolejobs runs long work that billing staff start from a page.
// Its progress is kept in the database, so that any server can show it.
package consolejobs

import (
	"encoding/json"
	"fmt"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// The states of a job.
const (
	Running = "running"
	Done    = "done"
	Failed  = "failed"
)

// deadAfter is the silence after which a running job is taken to have died with its server.
const deadAfter = 10 * time.Minute

// purpose is what a job's input and outcome are sealed for.
const purpose = "job"

// Interrupted is what a job that did not finish says.
var Interrupted = lang.T("処理が中断されました。もう一度実行しても、二重にはなりません。")

// Outcome is what a job leaves for its page. Refusal is set if it failed.
type Outcome[T any] struct {
	Result  T         `json:"result"`
	Refusal lang.Text `json:"refusal,omitzero"`
}

// Job is a stored job, opened.
type Job[In, Out any] struct {
	db.Job
	Outcome[Out]
	Asked In
}

// Load returns a job of a kind.
func Load[In, Out any](op *usecase.Op, kind string, id int64) (Job[In, Out], error) {
	var none Job[In, Out]
	if err := op.Actor.Require(access.Billing); err != nil {
		return none, err
	}
	row, err := op.Q.Job(op, id)
	if err != nil {
		return none, fmt.Errorf("load job %d: %w", id, err)
	}
	if row.Kind != kind {
		return none, fault.NotFound()
	}

	job := Job[In, Out]{Job: row}
	if err := unseal(op, row.Input, &job.Asked); err != nil {
		return none, fmt.Errorf("open the input of job %d: %w", id, err)
	}
	switch {
	case row.State != Running:
		if err := unseal(op, row.Result, &job.Outcome); err != nil {
			return none, fmt.Errorf("open the outcome of job %d: %w", id, err)
		}
	case op.Now.Sub(row.TouchedAt.Time()) > deadAfter:
		job.State = Failed
		job.Refusal = Interrupted
	}
	return job, nil
}

func seal[T any](app *usecase.App, value T) string { return app.Secrets.Seal(purpose, db.JSON(value)) }

func unseal[T any](op *usecase.Op, sealed string, into *T) error {
	plain, err := op.App.Secrets.Open(purpose, sealed)
	if err != nil {
		return err
	}
	return json.Unmarshal([]byte(plain), into)
}
