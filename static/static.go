// Package static embeds the portal's styles, script and icon. It serves the
// mypage binary and is not an API for other programs.
package static

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync"
)

//go:embed css/*.css app.js icon.svg
var files embed.FS

// Asset is a file as it is served. Its URL changes with its content, so it can be cached for good.
type Asset struct {
	URL, ContentType string
	Content          []byte
}

var assets = sync.OnceValue(func() map[string]Asset {
	return map[string]Asset{
		"app.css":  bundle("app.css", "css/*.css", "text/css; charset=utf-8"),
		"app.js":   bundle("app.js", "app.js", "text/javascript; charset=utf-8"),
		"icon.svg": bundle("icon.svg", "icon.svg", "image/svg+xml"),
	}
})

// bundle joins the matching files in order of name.
func bundle(name, pattern, contentType string) Asset {
	var content []byte
	names, _ := fs.Glob(files, pattern) // the patterns are constants
	for _, file := range names {
		part, _ := files.ReadFile(file) // embedded, and just listed
		content = append(content, part...)
	}
	sum, ext := sha256.Sum256(content), path.Ext(name)
	return Asset{fmt.Sprintf("/static/%s.%x%s", strings.TrimSuffix(name, ext), sum[:5], ext), contentType, content}
}

// URL returns the address of app.css, app.js or icon.svg.
func URL(name string) string { return assets()[name].URL }

// At returns the asset served at a path.
func At(urlPath string) (Asset, bool) {
	for _, asset := range assets() {
		if asset.URL == urlPath {
			return asset, true
		}
	}
	return Asset{}, false
}
