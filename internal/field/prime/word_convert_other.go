//go:build !amd64 || purego

package prime

func (c *wordConverter) accelerated() converter { return c }
