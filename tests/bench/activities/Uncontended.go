// One goroutine locks and unlocks a mutex, while another runs on the second core.
package main

import (
	"fmt"
	"sync"
	"sync/atomic"
)

const entries = 100000000

type counter struct {
	lock  sync.Mutex
	count int32
}

func (c *counter) increment() {
	c.lock.Lock()
	c.count++
	c.lock.Unlock()
}

var done atomic.Bool

func main() {
	go func() {
		for !done.Load() {
		}
	}()
	c := new(counter)
	for range entries {
		c.increment()
	}
	done.Store(true)
	fmt.Println(c.count)
}
