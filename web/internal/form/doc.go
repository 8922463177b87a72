// Package form runs every form on the portal: a [Direct] form of one page, or a [Journey] of
// steps and a check page. The server replays each step before it acts.
//
// A step's answers are a struct. Its form tags name the fields, and its validate tags are their rules:
//
//	type enquiryForm struct {
//		Phone string `form:"phone" validate:"omitempty,phone"`
//		Words string `form:"words" validate:"required,max=4000"`
//	}
//
//	var in enquiryForm
//	step := form.Step{Answers: &in, Fields: []*form.Field{form.Phone(&in.Phone), form.Prose(&in.Words, label)}}
//
// What is typed is normalised, stored in the struct, and then checked by validator/v10. Beside its
// own rules there are phone, postal_code, kana, supply_point and yen. "required" means answered,
// so a typed 0 or a chosen "no" passes it. Rules of the business belong in the use case.
package form
