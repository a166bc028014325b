//go:build !(amd64 || arm64) || purego

package prime

type wordExtras struct{}

func (k *word) kernelFor(_, _ int) sumsKernel    { return portableSums }
func (k *word) sums(_ sumsKernel, job *wordSums) { k.sumsGo(job) }
