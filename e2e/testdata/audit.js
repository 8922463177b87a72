// Evaluated once in a page of the portal, after axe. Other pages then take that page's place without a
// navigation, so axe is compiled once, and they get the portal's own style sheet and content security policy.

// showPage puts a page's HTML in the tab, and runs its scripts as a load would.
window.showPage = async (html) => {
  const page = new DOMParser().parseFromString(html, "text/html");
  const frame = (d) => [...d.head.querySelectorAll("meta, link, style")].map((e) => e.outerHTML).join("");
  if (frame(page) !== frame(document)) throw new Error("its head differs from the tab's: " + frame(page));

  document.documentElement.lang = page.documentElement.lang;
  document.title = page.title;
  // The portal's script would reload the tab.
  page.querySelector("[data-refresh]")?.removeAttribute("data-refresh");
  document.body.replaceWith(page.body);
  scrollTo(0, 0);

  for (const source of page.head.querySelectorAll("script[src]")) {
    const script = document.createElement("script");
    await new Promise((onload, onerror) => {
      Object.assign(script, { src: source.getAttribute("src"), onload, onerror });
      document.head.append(script);
    });
    script.remove();
  }
};

// auditPage returns what is wrong with the page in the tab, a fault to a line.
window.auditPage = async () => {
  const { violations } = await axe.run({
    resultTypes: ["violations"],
    runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"],
  });
  const found = violations.map((v) => v.id + ": " + v.nodes.slice(0, 2).map((n) => n.html.slice(0, 160)).join(" | "));
  if (document.documentElement.scrollWidth > innerWidth) found.push("the page is wider than the screen");
  for (const image of document.images) {
    await image.decode().catch(() => found.push("a broken image: " + image.alt));
  }
  return found.join("\n");
};

undefined; // Playwright would call a function that a script ends with.
