// Two goroutines pass a value back and forth through unbuffered channels.
package main

import "fmt"

const rounds = 5000000

func main() {
	there, back := make(chan int32), make(chan int32)
	go func() {
		for value := range there {
			back <- value + 1
		}
	}()
	var value int32
	for range rounds {
		there <- value
		value = <-back
	}
	fmt.Println(value)
}
