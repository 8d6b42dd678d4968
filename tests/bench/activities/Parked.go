// A million goroutines park, each on its own channel, and are then all woken.
package main

import (
	"fmt"
	"sync"
	"sync/atomic"
)

const count = 1000000

func main() {
	var parked, woken sync.WaitGroup
	var sum atomic.Int64
	parked.Add(count)
	woken.Add(count)
	sleepers := make([]chan int32, count)
	for i := range sleepers {
		messages := make(chan int32, 1)
		sleepers[i] = messages
		go func() {
			parked.Done()
			sum.Add(int64(<-messages))
			woken.Done()
		}()
	}
	parked.Wait()
	for i, messages := range sleepers {
		messages <- int32(i + 1)
	}
	woken.Wait()
	fmt.Println(sum.Load())
}
