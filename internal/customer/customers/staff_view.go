package customers

import (
	"fmt"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// OpenAsStaff loads any customer, and audits the look.
func OpenAsStaff(op *usecase.Op, id int64) (db.Customer, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return db.Customer{}, err
	}
	customer, err := op.Q.Customer(op, id)
	if err != nil {
		return db.Customer{}, fmt.Errorf("load the customer: %w", err)
	}
	return customer, RecordView(op, id)
}

const viewsCountOnceIn = 15 * time.Minute

// RecordView audits a staff member's look at a customer, once in each quarter of an hour.
// It takes an Op that only reads, and opens a transaction only when there is something to write.
func RecordView(op *usecase.Op, customerID int64) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if customerID == 0 {
		return nil
	}
	quarter := op.Now.Unix() / int64(viewsCountOnceIn/time.Second)
	name := fmt.Sprint("view ", op.Actor.UserID, " ", customerID, " ", quarter)
	if seen, err := viewRecorded(op, name); seen || err != nil {
		return err
	}
	return op.App.Write(op, op.Actor, func(op *usecase.Op) error {
		if seen, err := viewRecorded(op, name); seen || err != nil {
			return err
		}
		if err := op.Q.AddSubmission(op, name, "", db.At(op.Now.Add(time.Hour))); err != nil {
			return fmt.Errorf("remember the view: %w", err)
		}
		return op.Audit("customer.view", customerID, lang.T("お客さま情報を閲覧"))
	})
}

func viewRecorded(op *usecase.Op, name string) (bool, error) {
	_, found, err := db.Optional(op.Q.Submission(op, name))
	if err != nil {
		return false, fmt.Errorf("look for an earlier view: %w", err)
	}
	return found, nil
}
