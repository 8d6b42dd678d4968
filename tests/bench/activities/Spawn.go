// Millions of short goroutines report to one mutex.
package main

import (
	"fmt"
	"sync"
)

const count = 5000000

func main() {
	var lock sync.Mutex
	var tasks sync.WaitGroup
	var sum int64
	tasks.Add(count)
	for number := range int64(count) {
		go func() {
			lock.Lock()
			sum += number + 1
			lock.Unlock()
			tasks.Done()
		}()
	}
	tasks.Wait()
	fmt.Println(sum)
}
