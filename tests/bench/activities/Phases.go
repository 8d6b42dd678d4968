// Two goroutines compute in phases of some tens of microseconds, with a barrier after each.
package main

import (
	"fmt"
	"sync"
)

const parties, rounds, steps = 2, 20000, 20000

var (
	changed  = sync.NewCond(new(sync.Mutex))
	arrivals int
)

func meet(round int) {
	changed.L.Lock()
	defer changed.L.Unlock()
	arrivals++
	changed.Broadcast()
	for arrivals < round*parties {
		changed.Wait()
	}
}

func main() {
	results := make(chan int64)
	for range parties {
		go func() {
			state := int64(1)
			for round := range rounds {
				for range steps {
					state = state*1103515245 + state>>16
				}
				meet(round + 1)
			}
			results <- state & 1023
		}()
	}
	var total int64
	for range parties {
		total += <-results
	}
	fmt.Println(total)
}
