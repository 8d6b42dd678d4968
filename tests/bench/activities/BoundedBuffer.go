// Four producers and four consumers share one channel of 256 slots.
package main

import "fmt"

const pairs, items = 4, 4000000

func main() {
	buffer, sums := make(chan int32, 256), make(chan int64)
	for range pairs {
		go func() {
			for item := range int32(items) {
				buffer <- item + 1
			}
		}()
		go func() {
			var sum int64
			for range items {
				sum += int64(<-buffer)
			}
			sums <- sum
		}()
	}
	var total int64
	for range pairs {
		total += <-sums
	}
	fmt.Println(total)
}
