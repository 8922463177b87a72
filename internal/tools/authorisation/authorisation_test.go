package authorisation

import (
	"slices"
	"strings"
	"testing"
)

var (
	writersGuards = []string{"Require", "MayChange"}
	readersGuards = []string{"Require", "MayChange", "MaySee"}
	// loadedTypes come only from a query, so whoever holds one has been through a loader's check.
	loadedTypes = []string{"/contracts.Contract", "/requests.Request", "/invoicing.Invoice", "/store/db."}
	// rooms hold the use cases.
	rooms = []string{"operation", "usage", "procedure", "money", "supply", "customer"}
)

func isUseCase(f *function) bool {
	inRoom := slices.ContainsFunc(rooms, func(room string) bool { return f.within("mypage/internal/" + room) })
	return inRoom && f.object.Exported() && f.takes("/usecase.Op")
}

// guarded reports whether the function passes one of the guards on its main path, before it writes anything.
// It may do so through a function that is itself guarded, such as a loader. callers stops recursion.
func guarded(f *function, guards []string, callers ...*function) bool {
	if f.within("mypage/internal/app/access") {
		return slices.Contains(guards, f.object.Name())
	}
	if slices.Contains(callers, f) {
		return false
	}
	for _, line := range f.statements {
		for _, callee := range line.certain {
			if guarded(callee, guards, append(callers, f)...) {
				return true
			}
		}
		if slices.ContainsFunc(line.all, (*function).mayWrite) {
			return false
		}
	}
	return false
}

// objection says what is wrong with a use case, if anything.
func objection(f *function) string {
	switch {
	case f.marked("//access:step") && f.inHandler:
		return "is a step of a use case, and a handler calls it"
	case f.marked("//access:step"), f.marked("//access:open "):
		return ""
	case f.mayWrite() && !guarded(f, writersGuards):
		return "writes without authorising its actor"
	case f.mayRead() && f.inHandler && !f.takes(loadedTypes...) && !guarded(f, readersGuards):
		return "reads for a handler without authorising its actor"
	}
	return ""
}

func TestEveryUseCaseAuthorisesItsActor(t *testing.T) {
	var objections []string
	useCases := 0
	for _, f := range loadFunctions(t) {
		if !isUseCase(f) {
			continue
		}
		useCases++
		if why := objection(f); why != "" {
			objections = append(objections, f.object.FullName()+" "+why)
		}
	}
	if useCases < 100 {
		t.Fatalf("only %d use cases were found, so the search is broken", useCases)
	}
	slices.Sort(objections)
	if len(objections) > 0 {
		t.Errorf("See internal/tools/authorisation/doc.go.\n%s", strings.Join(objections, "\n"))
	}
}
