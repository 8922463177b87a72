package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// This file tells the code that is worth mutating from the code that is not.

var (
	errorType = types.Universe.Lookup("error").Type()

	// By package name. What these make is a message, and a change in one breaks no rule.
	wordingPackages = []string{"lang", "say", "fault"}
	errorMakers     = []string{"fmt", "errors", "fault"}
	logPackages     = []string{"log", "slog"}

	housekeepingCalls = []string{"panic", "Close", "Err"}
)

// standsAlone reports whether a statement is one of a list, where an "if" can take its place.
func standsAlone(statement ast.Stmt, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.BlockStmt, *ast.CaseClause:
		return true
	case *ast.CommClause:
		return parent.Comm != statement
	}
	return false
}

func isField(target ast.Expr) bool {
	switch target := target.(type) {
	case *ast.SelectorExpr:
		return true
	case *ast.IndexExpr:
		return isField(target.X)
	}
	return false
}

func isLogical(binary *ast.BinaryExpr) bool { return binary.Op == token.LAND || binary.Op == token.LOR }

func isShift(expression ast.Expr) bool {
	binary, ok := ast.Unparen(expression).(*ast.BinaryExpr)
	return ok && (binary.Op == token.SHL || binary.Op == token.SHR)
}

func (p *planter) isConstant(expression ast.Expr) bool { return p.info.Types[expression].Value != nil }

func (p *planter) is(expression ast.Expr, kinds types.BasicInfo) bool {
	basic, ok := p.info.TypeOf(expression).Underlying().(*types.Basic)
	return ok && basic.Info()&kinds != 0
}

func (p *planter) isPlainBool(expression ast.Expr) bool {
	basic, ok := p.info.TypeOf(expression).(*types.Basic)
	return ok && basic.Info()&types.IsBoolean != 0
}

func (p *planter) isError(expression ast.Expr) bool {
	kind := p.info.TypeOf(expression)
	return kind != nil && types.Identical(kind, errorType)
}

// isCondition reports whether an expression decides a branch, or is a test whose result is returned or kept.
func (p *planter) isCondition(expression ast.Expr, ancestors []ast.Node) bool {
	if !p.isPlainBool(expression) || !p.info.Types[expression].IsValue() {
		return false
	}
	binary, isBinary := expression.(*ast.BinaryExpr)
	switch parent := ancestors[len(ancestors)-1].(type) {
	case *ast.IfStmt, *ast.ForStmt, *ast.CaseClause:
		return true
	case *ast.ReturnStmt:
		_, isName := expression.(*ast.Ident)
		return !isName
	case *ast.AssignStmt, *ast.KeyValueExpr, *ast.CallExpr, *ast.CompositeLit, *ast.ValueSpec:
		return isBinary
	case *ast.BinaryExpr:
		// Dropping an operand already shows whether it matters.
		return isBinary && !isLogical(parent) && !isLogical(binary)
	}
	return false
}

// checksAnError reports whether a condition is, or has as an operand, "err != nil" or "err == nil".
func (p *planter) checksAnError(condition ast.Expr) bool {
	binary, ok := ast.Unparen(condition).(*ast.BinaryExpr)
	if !ok {
		return false
	}
	if isLogical(binary) {
		return p.checksAnError(binary.X) || p.checksAnError(binary.Y)
	}
	return p.isError(binary.X) && p.info.Types[binary.Y].IsNil()
}

// callee returns the named thing that is called, or nil.
func (p *planter) callee(call *ast.CallExpr) types.Object {
	switch function := call.Fun.(type) {
	case *ast.Ident:
		return p.info.Uses[function]
	case *ast.SelectorExpr:
		return p.info.Uses[function.Sel]
	}
	return nil
}

func (p *planter) callsInto(call *ast.CallExpr, packageNames []string) bool {
	callee := p.callee(call)
	return callee != nil && callee.Pkg() != nil && slices.Contains(packageNames, callee.Pkg().Name())
}

func (p *planter) isWording(expression ast.Expr) bool {
	call, ok := expression.(*ast.CallExpr)
	if !ok || p.isPlainBool(call) {
		return false
	}
	if p.callsInto(call, []string{"fmt"}) && p.isError(call) {
		return true
	}
	return p.callsInto(call, wordingPackages) || p.callsInto(call, logPackages)
}

func (p *planter) isHousekeeping(call *ast.CallExpr) bool {
	callee := p.callee(call)
	if callee != nil && slices.Contains(housekeepingCalls, callee.Name()) {
		return true
	}
	return p.callsInto(call, logPackages)
}

// isErrorOnlyCall reports whether a call does work and returns only an error, as checks and writes do.
// A call that makes an error, or passes one on, does no work.
func (p *planter) isErrorOnlyCall(call *ast.CallExpr) bool {
	if !p.isError(call) || p.info.Types[call.Fun].IsType() {
		return false
	}
	return !p.callsInto(call, errorMakers) && !p.isHousekeeping(call) && !slices.ContainsFunc(call.Args, p.isError)
}
