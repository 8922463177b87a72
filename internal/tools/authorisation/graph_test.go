package authorisation

import (
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// function is one declared function, with whatever it and its closures mention.
type function struct {
	object  *types.Func
	comment []*ast.Comment
	calls   []*function
	// statements are those of its body, in order.
	statements []statement
	// reads and writes say that it is itself a query.
	reads, writes bool
	// inHandler says that something under web/ mentions it.
	inHandler bool
}

// statement holds what one statement mentions, and which of those run whatever happens.
type statement struct{ all, certain []*function }

var changesRows = regexp.MustCompile(`(?m)^\s*(INSERT|UPDATE|DELETE)\b`)

func loadFunctions(t *testing.T) map[*types.Func]*function {
	t.Helper()
	config := &packages.Config{Dir: "../../..", Mode: packages.LoadSyntax}
	loaded, err := packages.Load(config, "./internal/...", "./store/...", "./web/...")
	if err != nil {
		t.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 {
		t.Fatal("the source does not compile")
	}
	functions := map[*types.Func]*function{}
	eachDeclaration(loaded, func(_ *packages.Package, declared *ast.FuncDecl, object *types.Func) {
		functions[object] = &function{object: object}
		if declared.Doc != nil {
			functions[object].comment = declared.Doc.List
		}
	})
	eachDeclaration(loaded, func(p *packages.Package, declared *ast.FuncDecl, object *types.Func) {
		source := source{info: p.TypesInfo, functions: functions}
		source.describe(functions[object], declared.Body)
	})
	for _, p := range loaded {
		if strings.HasPrefix(p.PkgPath, "mypage/web") {
			source{info: p.TypesInfo, functions: functions}.markHandlersCalls(p.Syntax)
		}
	}
	return functions
}

func eachDeclaration(loaded []*packages.Package, visit func(*packages.Package, *ast.FuncDecl, *types.Func)) {
	for _, p := range loaded {
		for _, file := range p.Syntax {
			for _, declaration := range file.Decls {
				if declared, isFunction := declaration.(*ast.FuncDecl); isFunction {
					visit(p, declared, p.TypesInfo.Defs[declared.Name].(*types.Func))
				}
			}
		}
	}
}

// source looks up the names in one package.
type source struct {
	info      *types.Info
	functions map[*types.Func]*function
}

func (s source) describe(f *function, body *ast.BlockStmt) {
	f.calls = s.mentioned(body)
	for _, line := range body.List {
		f.statements = append(f.statements, statement{all: s.mentioned(line), certain: s.certain(line)})
	}
	if !f.within("mypage/store/db") {
		return
	}
	for node := range ast.Preorder(body) {
		name, _ := node.(*ast.Ident)
		if query, isConstant := s.info.Uses[name].(*types.Const); isConstant && query.Val().Kind() == constant.String {
			f.reads = true
			f.writes = f.writes || changesRows.MatchString(constant.StringVal(query.Val()))
		}
	}
}

// markHandlersCalls reads whole files, as a handler may be a closure within a variable.
func (s source) markHandlersCalls(files []*ast.File) {
	for _, file := range files {
		for _, callee := range s.mentioned(file) {
			callee.inHandler = true
		}
	}
}

func (s source) mentioned(in ast.Node) (callees []*function) {
	if in == nil {
		return nil
	}
	for node := range ast.Preorder(in) {
		name, _ := node.(*ast.Ident)
		if object, isFunction := s.info.Uses[name].(*types.Func); isFunction && s.functions[object.Origin()] != nil {
			callees = append(callees, s.functions[object.Origin()])
		}
	}
	return callees
}

// certain leaves out what a statement does only in a branch or a loop.
func (s source) certain(line ast.Stmt) []*function {
	switch line := line.(type) {
	case *ast.IfStmt:
		return s.mentioned(line.Init)
	case *ast.AssignStmt, *ast.ReturnStmt:
		return s.mentioned(line)
	}
	return nil
}

func (f *function) within(folder string) bool {
	return strings.HasPrefix(f.object.Pkg().Path()+"/", folder+"/")
}

// leadsTo reports whether the function, or any that it leads to, passes the test.
func (f *function) leadsTo(test func(*function) bool) bool {
	queue, seen := []*function{f}, map[*function]bool{f: true}
	for i := 0; i < len(queue); i++ {
		for _, callee := range queue[i].calls {
			if !seen[callee] {
				seen[callee] = true
				queue = append(queue, callee)
			}
		}
	}
	return slices.ContainsFunc(queue, test)
}

func (f *function) mayRead() bool  { return f.leadsTo(func(g *function) bool { return g.reads }) }
func (f *function) mayWrite() bool { return f.leadsTo(func(g *function) bool { return g.writes }) }

// takes reports whether the receiver or a parameter has a type whose name holds one of these.
func (f *function) takes(typeNames ...string) bool {
	signature := f.object.Signature()
	inputs := slices.Collect(signature.Params().Variables())
	if signature.Recv() != nil {
		inputs = append(inputs, signature.Recv())
	}
	for _, input := range inputs {
		for _, name := range typeNames {
			if strings.Contains(input.Type().String(), name) {
				return true
			}
		}
	}
	return false
}

func (f *function) marked(directive string) bool {
	return slices.ContainsFunc(f.comment, func(line *ast.Comment) bool {
		return strings.HasPrefix(line.Text, directive)
	})
}
