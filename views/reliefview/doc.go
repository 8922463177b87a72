// Package reliefview draws disasters and the measures for those who suffer them.
package reliefview
