package table

import (
	"errors"
	"fmt"
	"strings"

	"mypage/lang"
)

// MaxFaults is how many faults one refusal lists.
const MaxFaults = 50

// Fault is one thing wrong with a file. Line and Column are set where they are known.
type Fault struct {
	Line   int       `json:"line,omitempty"`
	Column string    `json:"column,omitempty"`
	Cause  lang.Text `json:"cause"`
}

func (f Fault) Error() string {
	if f.Column == "" {
		return f.Cause.EN
	}
	return "column " + f.Column + ": " + f.Cause.EN
}

// Faults refuses a file. More is set when reading stopped at MaxFaults.
type Faults struct {
	File string  `json:"file"`
	List []Fault `json:"list"`
	More bool    `json:"more,omitempty"`
}

func (f *Faults) Error() string {
	var lines []string
	for _, fault := range f.List {
		place := f.File
		if fault.Line > 0 {
			place = fmt.Sprintf("%s:%d", f.File, fault.Line)
		}
		lines = append(lines, place+": "+fault.Error())
	}
	if f.More {
		lines = append(lines, fmt.Sprintf("%s: stopped after %d faults; there may be more", f.File, len(f.List)))
	}
	return strings.Join(lines, "\n")
}

// Add records faults, and reports whether there is room for more.
func (f *Faults) Add(faults ...Fault) bool {
	f.List = append(f.List, faults...)
	if len(f.List) > MaxFaults {
		f.List = f.List[:MaxFaults]
		f.More = true
	}
	return !f.More
}

// Err returns the faults as an error, or nil if there are none.
func (f *Faults) Err() error {
	if len(f.List) == 0 {
		return nil
	}
	return f
}

// endWith is for an error that stops the reading. If the file is to blame, it joins the faults found so far.
func (f *Faults) endWith(err error) error {
	fatal, fileIsToBlame := errors.AsType[*Faults](err)
	if !fileIsToBlame {
		return err
	}
	f.Add(fatal.List...)
	return f
}
