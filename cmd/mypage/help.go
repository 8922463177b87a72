package main

import "github.com/alecthomas/kong"

// longHelp holds the help that is too long for a struct tag, which cannot be wrapped. A tag names it as ${key}.
var longHelp = kong.Vars{
	"adjustment_help":       "Work out a month's fuel-cost adjustment from fuel prices and JEPX files.",
	"adjustment_jepx_help":  "A JEPX spot summary. Give two when the window crosses 1 April.",
	"adjustment_month_help": "The bill month. Its window is the third to fifth months before.",

	"bill_month_help": "The bill month: that of each period's last day.",

	"check_help": "Price every bill again, and verify the books, and list accounts that need staff. " +
		"Exits with 3 if any is wronged.",

	"close_month_help": "A month that is over. Every month before it is closed too.",

	"database_help": "Use PostgreSQL, as postgres://…, in place of SQLite. Default: $MYPAGE_DATABASE.",

	"demo_help": "Fill an empty data folder with fictional customers, and serve it on loopback.",
	"demo_data_help": "An empty folder, or one that an earlier demo filled. " +
		"Default: a temporary one, removed afterwards.",
	"demo_listen_help": "A loopback address. Default: localhost:8080, or a free port if that is taken.",
	"demo_now_help": "Start the demo's clock on this day, or move an earlier demo on to it. " +
		"Default: today, or where the folder's clock has got to.",

	"import_files_help": "CSV in UTF-8, CP932 or UTF-16, or .xlsx. A later file corrects an earlier one.",

	"settings_help": "The settings file. Default: mypage.toml in the data folder, if it is there.",

	"staff_add_help": "Make a staff account, such as the first admin. The password is read from standard input.",
	"staff_reset_help": "Let a locked-out staff member in: " +
		"set a password from standard input, and clear their second factors.",
}
