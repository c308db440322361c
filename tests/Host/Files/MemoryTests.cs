namespace CosmosKernel.Tests.Host.Files;

/// <summary>Commands in a machine that has 1.5 MB to spare.</summary>
public class MemoryTests : CommandTest
{
    private const int Lines = 300_000;

    public MemoryTests()
    {
        Shell.FreeMemory = (8 << 20) + (3 << 19);
        Shell.Write("numbers", string.Concat(Enumerable.Range(1, Lines).Select(number => $"{number}\n")));
    }

    [Theory]
    [InlineData("edit numbers", "to edit this file")]
    [InlineData("cat numbers | tail -n 999999", "to hold so many lines")]
    [InlineData("grep -B 999999 absent numbers", "to hold so many lines")]
    [InlineData("cat numbers numbers numbers numbers numbers | tail -c 1G", "to hold so many bytes")]
    [InlineData("sort line", "for so long a line")]
    public void What_would_not_fit_is_refused(string line, string purpose)
    {
        Shell.Write("line", new string('x', 3 << 20));
        Assert.Contains($"there is not enough memory {purpose}", Shell.Run(line));
        Assert.NotEqual(0, Shell.Status);
    }

    [Fact]
    public void Sort_takes_no_more_than_there_is()
    {
        Assert.Contains("cannot keep lines in", Shell.Run("sort -S 1G -T missing numbers"));
        Expect("sort -S 1G -T . -r numbers | sort -n -S 100K -T . > sorted", "");
        Assert.Equal(Shell.Read("numbers"), Shell.Read("sorted"));
    }

    [Fact]
    public void Tail_holds_none_of_many_lines_of_a_file() => Expect("tail -n 299998 numbers | head -1", "3");
}
