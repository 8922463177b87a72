// Package signin holds the pages about a sign-in itself, which customers and staff have alike.
// Their templates are in views/signin.
package signin

import (
	"mypage/internal/customer/auth"
	"mypage/web/internal/page"
)

// Routes adds one realm's pages.
func Routes(r *page.Router, realm auth.Realm) {
	at := realm.Prefix()
	anyone := page.Access{Audience: page.Anyone, Realm: realm}
	signingIn := page.Access{Audience: page.SigningIn, Realm: realm}
	enrolling := page.Access{Audience: page.SigningIn, Realm: realm, Fresh: true}
	signedIn := page.Access{Audience: page.SignedIn, Realm: realm}
	fresh := page.Access{Audience: page.SignedIn, Realm: realm, Fresh: true}

	r.Form(at+"/login", anyone, signIn)
	r.Form(at+"/forgot", anyone, forgot)
	r.Form(at+"/reset/:token", anyone, reset)
	r.Post(at+"/logout", signingIn, signOut)
	r.Form(at+"/second-factor", signingIn, secondFactor)
	r.Post(at+"/second-factor/passkey", signingIn, signInWithPasskey)
	r.Form(at+"/confirm-identity", signedIn, confirmIdentity)
	r.Get(at+"/security", signedIn, security)
	r.Form(at+"/security/password", signedIn, changePassword)
	r.Post(at+"/security/sessions/:id/end", signedIn, endSession)
	r.Form(at+"/security/authenticator", enrolling, enrolAuthenticator)
	r.Form(at+"/security/passkey", enrolling, enrolPasskey)
	r.Form(at+"/security/recovery", fresh, renewRecoveryCodes)
	r.Form(at+"/security/factors/:id/remove", fresh, removeFactor)
	if realm == auth.Customers {
		r.Form("/activate/:token", anyone, activate)
		r.Form("/confirm-email/:token", anyone, confirmEmail)
		r.Post("/accounts/:id/switch", signedIn, switchAccount)
	}
}
