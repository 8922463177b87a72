// Package application is the journey of applying, for a visitor, a customer with another site, or staff.
// Each step has a file.
package application

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/lang"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// Application is an application on its way through the steps. Each step's Check hands its answers on to Form.
type Application struct {
	applications.Form
	// Moving leaves out the question of switching.
	Moving bool

	c          *page.Context
	use        use
	monthlyKWh int64
}

// New starts from the plan that the address names, if any.
func New(c *page.Context) *Application {
	a := &Application{c: c, use: home}
	a.StartFrom(billing.Service{Plan: c.Query("plan")})
	a.Electronic = c.Customer.Email != "" && !c.Customer.ByPost // a customer's standing choice
	return a
}

// StartFrom offers a plan and size first.
func (a *Application) StartFrom(service billing.Service) {
	if plan := a.c.Op.Catalog.Plan(service.Plan); plan != nil {
		a.Service = service
		a.use = useOf(plan)
	}
}

// Steps lists the steps.
func (a *Application) Steps() []form.Builder {
	return []form.Builder{
		a.useStep,
		a.planStep,
		a.sizeStep,
		a.applicantStep,
		a.siteStep,
		a.addressStep,
		a.paymentStep,
		a.bankStep,
		a.mattersStep,
		fields.Attestation(&a.Attested),
	}
}

// Journey wraps the steps. done says where the new request is shown.
func (a *Application) Journey(title lang.Text, done func(*requests.Request, error) (form.Done, error)) form.Journey {
	return form.Journey{
		Title:  title,
		Steps:  a.Steps(),
		Review: a.Review,
		Button: lang.T("この内容で申し込む"),
		Act:    func(op *usecase.Op) (form.Done, error) { return done(applications.Submit(op, a.Form)) },
	}
}

func (a *Application) plan() *billing.Plan { return a.c.Op.Catalog.Plan(a.Service.Plan) }

func (a *Application) byStaff() bool { return a.c.Op.Actor.Kind == access.Staff }

// forCustomer reports whether the applicant has an account already.
func (a *Application) forCustomer() bool { return a.c.Op.Actor.CustomerID != 0 }
