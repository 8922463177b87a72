package staff

import "fmt"

// CustomerPath is the address of a customer's page in the console.
func CustomerPath(customerID int64) string { return fmt.Sprint("/staff/customers/", customerID) }

// ContractPath is the address of one of a contract's forms, such as "/warn".
func ContractPath(customerID, contractID int64, page string) string {
	return fmt.Sprint(CustomerPath(customerID), "/contracts/", contractID, page)
}

// RequestPath is the address of a request's page in the console.
func RequestPath(reference string) string { return "/staff/requests/" + reference }
