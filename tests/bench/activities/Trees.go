// Two goroutines build and drop binary trees, beside a large one that stays alive.
package main

import "fmt"

const builders, liveDepth, largestDepth = 2, 21, 16

type tree struct{ left, right *tree }

func newTree(depth int) *tree {
	if depth == 0 {
		return &tree{}
	}
	return &tree{newTree(depth - 1), newTree(depth - 1)}
}

func (t *tree) size() int {
	if t.left == nil {
		return 1
	}
	return 1 + t.left.size() + t.right.size()
}

func main() {
	live := newTree(liveDepth)
	results := make(chan int)
	for range builders {
		go func() {
			nodes := 0
			for depth := 4; depth <= largestDepth; depth += 4 {
				for range 1 << (22 - depth) {
					nodes += newTree(depth).size()
				}
			}
			results <- nodes
		}()
	}
	total := 0
	for range builders {
		total += <-results
	}
	fmt.Println(total, live.size())
}
