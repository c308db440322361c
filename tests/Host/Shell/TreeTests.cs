namespace CosmosKernel.Tests.Host.Shell;

public sealed class TreeTests : IDisposable
{
    private readonly TestShell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("tree d", "d\n├── e\n│   └── b\n└── z\n\n2 directories, 2 files")]
    [InlineData("tree -aL 1 d", "d\n├── .hidden\n├── e\n└── z\n\n2 directories, 2 files")]
    [InlineData("tree -df --noreport", ".\n└── ./d\n    └── ./d/e")]
    [InlineData("du d", "2\td/e\n3\td")]
    [InlineData("du -ab d", "1\td/.hidden\n2000\td/e/b\n2000\td/e\n100\td/z\n2101\td")]
    [InlineData("du -sh; du -b -d1", "2.1K\t.\n2101\t./d\n2101\t.")]
    public void A_tree_is_drawn_and_added_up(string line, string expected)
    {
        _shell.Write("d/.hidden", "x");
        _shell.Write("d/e/b", new byte[2000]);
        _shell.Write("d/z", new byte[100]);
        Assert.Equal(expected, _shell.Run(line));
    }
}
