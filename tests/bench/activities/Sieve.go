// The prime sieve as a pipeline with one goroutine for each of the first 5000 primes.
package main

import "fmt"

const limit, capacity = 48611, 16

var count, largest int32

func stage(input <-chan int32, finished chan<- struct{}) {
	prime, ok := <-input
	if !ok {
		close(finished)
		return
	}
	count++
	largest = prime
	next := make(chan int32, capacity)
	go stage(next, finished)
	for number := range input {
		if number%prime != 0 {
			next <- number
		}
	}
	close(next)
}

func main() {
	first, finished := make(chan int32, capacity), make(chan struct{})
	go stage(first, finished)
	for number := int32(2); number <= limit; number++ {
		first <- number
	}
	close(first)
	<-finished
	fmt.Println(count, largest)
}
