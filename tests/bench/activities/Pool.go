// Four goroutines take jobs of a few microseconds from one channel.
package main

import "fmt"

const servers, jobCount, steps = 4, 300000, 2000

func main() {
	jobs, sums := make(chan int64, 64), make(chan int64)
	for range servers {
		go func() {
			var sum int64
			for state := range jobs {
				for range steps {
					state = state*1103515245 + state>>16
				}
				sum += state & 1023
			}
			sums <- sum
		}()
	}
	for job := range int64(jobCount) {
		jobs <- job + 1
	}
	close(jobs)
	var total int64
	for range servers {
		total += <-sums
	}
	fmt.Println(total)
}
