package web

import (
	"crypto/rand"
	"fmt"
	"net"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"mypage/internal/app/usecase"
)

const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; " +
	"form-action 'self'; frame-ancestors 'none'; base-uri 'none'"

func secure(app *usecase.App) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(e echo.Context) error {
			header := e.Response().Header()
			header.Set(echo.HeaderContentSecurityPolicy, contentPolicy)
			header.Set(echo.HeaderCacheControl, "no-store")
			header.Set(echo.HeaderXContentTypeOptions, "nosniff")
			header.Set(echo.HeaderXFrameOptions, "DENY")
			header.Set(echo.HeaderReferrerPolicy, "same-origin")
			header.Set("Cross-Origin-Opener-Policy", "same-origin")
			if app.Settings.Server.Secure() {
				header.Set(echo.HeaderStrictTransportSecurity, "max-age=63072000; includeSubDomains")
			}
			return next(e)
		}
	}
}

// observe logs each request by its route, since a path can hold a token or a customer's number.
func observe(app *usecase.App, report func(string, int, time.Duration)) echo.MiddlewareFunc {
	recovering := middleware.RecoverWithConfig(middleware.RecoverConfig{
		DisableStackAll: true,
		StackSize:       8 << 10,
		LogErrorFunc: func(_ echo.Context, err error, stack []byte) error {
			return fmt.Errorf("panic: %w\n%s", err, stack)
		},
	})
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		next = recovering(next)
		return func(e echo.Context) error {
			began := time.Now()
			id := rand.Text()[:12]
			e.Response().Header().Set(echo.HeaderXRequestID, id)
			if err := next(e); err != nil {
				e.Error(err)
			}
			took := time.Since(began)
			status := e.Response().Status
			app.Log.Info("request",
				"id", id,
				"method", e.Request().Method,
				"route", e.Path(),
				"status", status,
				"ms", took.Milliseconds())
			if report != nil {
				report(e.Path(), status, took)
			}
			return nil
		}
	}
}

// clientAddress believes X-Forwarded-For only from the configured proxies.
func clientAddress(proxies []string) echo.IPExtractor {
	trusted := []echo.TrustOption{echo.TrustLoopback(false), echo.TrustLinkLocal(false), echo.TrustPrivateNet(false)}
	for _, proxy := range proxies {
		if _, network, err := net.ParseCIDR(proxy); err == nil {
			trusted = append(trusted, echo.TrustIPRange(network))
		}
	}
	return echo.ExtractIPFromXFFHeader(trusted...)
}
