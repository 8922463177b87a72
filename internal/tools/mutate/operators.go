package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// A planter puts the mutants into one file.
type planter struct {
	editor
	info        *types.Info
	packagePath string
	filePath    string
	firstNumber int
	function    string // the declaration being visited
	mutants     []*mutant
}

// A swap replaces an operator by a function of switches.go.txt, which applies it or its opposite.
type swap struct{ helper, opposite string }

var operatorSwaps = map[token.Token]swap{
	token.LSS: {helper: "_mutantLess", opposite: "<="},
	token.LEQ: {helper: "_mutantAtMost", opposite: "<"},
	token.GTR: {helper: "_mutantGreater", opposite: ">="},
	token.GEQ: {helper: "_mutantAtLeast", opposite: ">"},
	token.ADD: {helper: "_mutantPlus", opposite: "-"},
	token.SUB: {helper: "_mutantMinus", opposite: "+"},
	token.MUL: {helper: "_mutantTimes", opposite: "/"},
	token.QUO: {helper: "_mutantOver", opposite: "*"},
}

var builtinSwaps = map[string]swap{
	"min": {helper: "_mutantMin", opposite: "max"},
	"max": {helper: "_mutantMax", opposite: "min"},
}

var assignmentOpposites = map[token.Token]token.Token{
	token.ADD_ASSIGN: token.SUB_ASSIGN,
	token.SUB_ASSIGN: token.ADD_ASSIGN,
	token.MUL_ASSIGN: token.QUO_ASSIGN,
	token.QUO_ASSIGN: token.MUL_ASSIGN,
}

// Money is mostly in decimals, whose operators are methods and functions.
const decimalPackage = "github.com/shopspring/decimal"

var decimalOpposites = map[string]string{
	"Add": "Sub", "Sub": "Add",
	"Mul": "Div", "Div": "Mul",
	"Min": "Max", "Max": "Min",
	"Round": "Truncate", "Truncate": "Round",
	"LessThan": "LessThanOrEqual", "LessThanOrEqual": "LessThan",
	"GreaterThan": "GreaterThanOrEqual", "GreaterThanOrEqual": "GreaterThan",
}

func (p *planter) plantFile(file *ast.File) {
	for _, declaration := range file.Decls {
		p.function = ""
		if function, ok := declaration.(*ast.FuncDecl); ok {
			p.function = function.Name.Name
		}
		ast.PreorderStack(declaration, nil, p.visit)
	}
}

func (p *planter) visit(node ast.Node, ancestors []ast.Node) (descend bool) {
	switch node := node.(type) {
	case ast.Stmt:
		if standsAlone(node, ancestors[len(ancestors)-1]) {
			p.plantStatement(node)
		}
	case ast.Expr:
		if p.isConstant(node) || p.isWording(node) {
			return false
		}
		p.plantExpression(node, ancestors)
	}
	return true
}

// add records a mutant and returns its number.
func (p *planter) add(node ast.Node, change string) int {
	added := &mutant{
		Package:  p.packagePath,
		File:     p.filePath,
		Line:     p.lines.Line(node.Pos()),
		Function: p.function,
		Change:   change,
		Code:     strings.Join(strings.Fields(p.text(node)), " "),
		number:   p.firstNumber + len(p.mutants),
	}
	for _, earlier := range p.mutants {
		if earlier.Function == added.Function && earlier.Change == added.Change && earlier.Code == added.Code {
			added.Repeat++
		}
	}
	p.mutants = append(p.mutants, added)
	return added.number
}

func (p *planter) plantStatement(statement ast.Stmt) {
	switch statement := statement.(type) {
	case *ast.ExprStmt:
		if call, ok := statement.X.(*ast.CallExpr); ok && !p.isHousekeeping(call) {
			p.remove(statement, "remove the call")
		}
	case *ast.IncDecStmt:
		if isField(statement.X) {
			p.remove(statement, "remove the assignment")
		}
	case *ast.AssignStmt:
		if isField(statement.Lhs[0]) && !p.isWording(statement.Rhs[0]) {
			p.remove(statement, "remove the assignment")
		}
		opposite, swappable := assignmentOpposites[statement.Tok]
		if swappable && p.is(statement.Lhs[0], types.IsNumeric) {
			number := p.add(statement, fmt.Sprintf("%s to %s", statement.Tok, opposite))
			mutated := fmt.Sprintf("%s %s %s", p.text(statement.Lhs[0]), opposite, p.text(statement.Rhs[0]))
			p.wrap(statement, fmt.Sprintf("if _mutant(%d) { %s } else { ", number, mutated), " }")
		}
	}
}

func (p *planter) remove(statement ast.Stmt, change string) {
	p.wrap(statement, fmt.Sprintf("if !_mutant(%d) { ", p.add(statement, change)), " }")
}

func (p *planter) plantExpression(expression ast.Expr, ancestors []ast.Node) {
	if p.isCondition(expression, ancestors) && !p.checksAnError(expression) {
		p.invert(expression, p.add(expression, "negate"))
	}
	switch expression := expression.(type) {
	case *ast.BinaryExpr:
		if isLogical(expression) {
			p.plantLogic(expression)
		} else {
			p.plantOperator(expression)
		}
	case *ast.CallExpr:
		p.plantCall(expression, ancestors[len(ancestors)-1])
	}
}

func (p *planter) invert(condition ast.Expr, number int) {
	p.wrap(condition, "((", fmt.Sprintf(") != _mutant(%d))", number))
}

func (p *planter) plantLogic(logic *ast.BinaryExpr) {
	if !p.isPlainBool(logic) {
		return
	}
	opposite, dropped := token.LOR, "(_mutant(%d) || ("
	if logic.Op == token.LOR {
		opposite, dropped = token.LAND, "(!_mutant(%d) && ("
	}
	if !p.checksAnError(logic) {
		// By De Morgan's laws, inverting both operands and the result swaps the operator.
		number := p.add(logic, fmt.Sprintf("%s to %s", logic.Op, opposite))
		p.invert(logic, number)
		p.invert(logic.X, number)
		p.invert(logic.Y, number)
	}
	for _, operand := range []ast.Expr{logic.X, logic.Y} {
		inner, isBinary := operand.(*ast.BinaryExpr)
		continuesChain := isBinary && inner.Op == logic.Op
		if !continuesChain && !p.checksAnError(operand) {
			p.wrap(operand, fmt.Sprintf(dropped, p.add(operand, "drop from "+logic.Op.String())), "))")
		}
	}
}

func (p *planter) plantOperator(binary *ast.BinaryExpr) {
	swap, swappable := operatorSwaps[binary.Op]
	if !swappable || !p.is(binary, types.IsNumeric|types.IsBoolean) {
		return
	}
	// The type of 1<<n comes from its surroundings, which a generic call would hide.
	if isShift(binary.X) || isShift(binary.Y) {
		return
	}
	number := p.add(binary, fmt.Sprintf("%s to %s", binary.Op, swap.opposite))
	p.wrap(binary, fmt.Sprintf("%s(%d, ", swap.helper, number), ")")
	p.replace(binary.OpPos, binary.OpPos+token.Pos(len(binary.Op.String())), ",")
}

func (p *planter) plantCall(call *ast.CallExpr, parent ast.Node) {
	switch callee := p.callee(call).(type) {
	case *types.Builtin:
		if swap, swappable := builtinSwaps[callee.Name()]; swappable {
			number := p.add(call, callee.Name()+" to "+swap.opposite)
			p.replace(call.Pos(), call.Lparen+1, fmt.Sprintf("%s(%d, ", swap.helper, number))
		}
	case *types.Func:
		if callee.Pkg() != nil && callee.Pkg().Path() == decimalPackage {
			p.plantDecimalCall(call, callee)
		}
	}

	switch parent.(type) {
	case *ast.ExprStmt, *ast.DeferStmt, *ast.GoStmt:
		return
	}
	if p.isErrorOnlyCall(call) {
		p.wrap(call, fmt.Sprintf("_mutantCall(%d, func() error { return ", p.add(call, "remove the call")), " })")
	}
}

func (p *planter) plantDecimalCall(call *ast.CallExpr, callee *types.Func) {
	opposite, swappable := decimalOpposites[callee.Name()]
	selector, isSelector := call.Fun.(*ast.SelectorExpr)
	if !swappable || !isSelector {
		return
	}
	if _, isPointer := p.info.TypeOf(selector.X).(*types.Pointer); isPointer {
		return
	}
	number := p.add(call, callee.Name()+" to "+opposite)
	if callee.Signature().Recv() == nil {
		p.wrap(selector, fmt.Sprintf("_mutantPick(%d, ", number), fmt.Sprintf(", %s.%s)", p.text(selector.X), opposite))
		return
	}
	p.replace(call.Pos(), call.Pos(), fmt.Sprintf("_mutant%s(%d, ", callee.Name(), number))
	p.replace(selector.X.End(), call.Lparen+1, ", ")
}
