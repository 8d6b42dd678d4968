// A tree of a million goroutines, in which each waits for the sum of its ten children.
package main

import "fmt"

const leaves, children = 1000000, 10

func sum(first, count int64) int64 {
	if count == 1 {
		return first
	}
	results := make(chan int64, children)
	for i := range int64(children) {
		go func() { results <- sum(first+i*(count/children), count/children) }()
	}
	var total int64
	for range children {
		total += <-results
	}
	return total
}

func main() {
	fmt.Println(sum(0, leaves))
}
