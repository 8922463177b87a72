package table

const (
	schemas       = "http://schemas.openxmlformats.org/"
	sheetSchema   = schemas + "spreadsheetml/2006/main"
	relationTypes = schemas + "officeDocument/2006/relationships"
	partTypes     = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	relationsStart = `<Relationships xmlns="` + schemas + `package/2006/relationships">`

	sheetStart = `<worksheet xmlns="` + sheetSchema + `">` +
		`<cols><col min="1" max="3" width="30" customWidth="1"/></cols><sheetData>`
	sheetEnd = `</sheetData></worksheet>`
)

// workbookParts are the files that an .xlsx of one sheet needs besides the sheet.
var workbookParts = []struct{ name, content string }{
	{
		name: "[Content_Types].xml",
		content: `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + partTypes + `sheet.main+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + partTypes + `worksheet+xml"/>` +
			`</Types>`,
	},
	{
		name: "_rels/.rels",
		content: relationsStart +
			`<Relationship Id="rId1" Type="` + relationTypes + `/officeDocument" Target="xl/workbook.xml"/>` +
			`</Relationships>`,
	},
	{
		name: "xl/workbook.xml",
		content: `<workbook xmlns="` + sheetSchema + `" xmlns:r="` + relationTypes + `">` +
			`<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>` +
			`</workbook>`,
	},
	{
		name: "xl/_rels/workbook.xml.rels",
		content: relationsStart +
			`<Relationship Id="rId1" Type="` + relationTypes + `/worksheet" Target="worksheets/sheet1.xml"/>` +
			`</Relationships>`,
	},
}
