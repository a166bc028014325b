//go:build !(amd64 || arm64) || purego

package prime

import "example.com/ffroots/internal/field"

func (k *word) Lanes() field.Lanes { return k.portableLanes() }
