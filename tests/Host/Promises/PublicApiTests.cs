namespace CosmosKernel.Tests.Host.Promises;

/// <summary>The analyzer holds the code to the lists of public members. These tests hold the lists to what was released.</summary>
public class PublicApiTests
{
    private const string FirstRelease = "56c5045";
    private const string Shipped = "PublicAPI.Shipped.txt";

    [Fact]
    public void No_line_has_left_the_shipped_API()
    {
        Assert.SkipWhen(Checkout.Git("rev-parse", "--is-shallow-repository").Trim() == "true", "This clone has only part of the history.");
        IEnumerable<string> atFirst = Lines(Checkout.Git("grep", "-h", "", FirstRelease, "--", $"*/{Shipped}"));
        IEnumerable<string> addedSince =
            Lines(Checkout.Git("log", "--format=", "--unified=0", "-p", $"{FirstRelease}..", "--", $"*/{Shipped}"))
            .Where(line => line.StartsWith('+') && !line.StartsWith("+++", StringComparison.Ordinal))
            .Select(line => line[1..]);
        string[] released = [.. atFirst, .. addedSince];

        Assert.Contains("CosmosKernel.Processes.Programs", released);
        Assert.Empty(released.Except(Checkout.Find(Shipped).SelectMany(File.ReadLines)));
    }

    // The analyzer lets a member go if either list has this mark before it.
    [Fact]
    public void No_member_is_marked_as_removed() =>
        Assert.DoesNotContain(
            Checkout.Find("PublicAPI.*.txt").SelectMany(File.ReadLines), line => line.Contains("*REMOVED*", StringComparison.Ordinal));

    private static string[] Lines(string text) => text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
