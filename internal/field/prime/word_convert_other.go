//go:build !(amd64 || arm64) || purego

package prime

func (c *wordConverter) accelerated() converter { return c }
