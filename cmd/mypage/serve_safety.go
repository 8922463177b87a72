package main

import (
	"net/url"
	"os"
	"runtime"
	"slices"
	"strings"

	"mypage/internal/app/settings"
)

// unsafeSetUp lists what must be mended before going public.
func unsafeSetUp(s *settings.Settings, address string) (cures []string) {
	server := s.Server
	if isLocalTrial(server, address) {
		return nil
	}
	if !server.Secure() {
		cures = append(cures, "set server.url to the portal's https:// address")
	}
	if server.StaffURL != "" && !strings.HasPrefix(server.StaffURL, "https://") {
		cures = append(cures, "set server.staff_url to an https:// address")
	}
	if server.TLSCert == "" && len(server.TrustedProxies) == 0 {
		cures = append(cures,
			"set server.tls_cert and server.tls_key, or name the proxy that ends TLS in server.trusted_proxies")
	}
	if slices.ContainsFunc(server.TrustedProxies, isEveryAddress) {
		cures = append(cures, "server.trusted_proxies must not trust every address")
	}
	if s.Fictional() {
		cures = append(cures, "fill in [retailer]: it is still the fictional company")
	}
	if s.Mail.Host == "" {
		cures = append(cures, "fill in [mail]: customers cannot activate or reset a sign-in without it")
	}
	if s.Mail.Security == "none" && !isLoopbackName(s.Mail.Host) {
		cures = append(cures, `mail.security may be "none" only for a relay on this machine`)
	}
	if s.Card.APIURL != "" {
		cures = append(cures, "remove card.api_url, which is for a stand-in")
	}
	if isOpenToOthers(s.Location.KeyFile()) {
		cures = append(cures, "let only its owner read the key: chmod 600 "+s.Location.KeyFile())
	}
	return cures
}

// isLocalTrial reports whether the server listens on loopback alone, and has no public address.
func isLocalTrial(server settings.Server, address string) bool {
	staffIsLocal := server.StaffListen == "" || isLoopback(server.StaffListen)
	if !isLoopback(address) || !staffIsLocal {
		return false
	}
	if server.URL == "" {
		return true
	}
	public, err := url.Parse(server.URL)
	return err == nil && isLoopbackName(public.Hostname())
}

func isEveryAddress(network string) bool { return strings.HasSuffix(network, "/0") }

func isOpenToOthers(path string) bool {
	if runtime.GOOS == "windows" {
		return false // its permissions are not in the mode
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode().Perm()&0o077 != 0
}
