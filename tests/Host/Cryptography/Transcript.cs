namespace CosmosKernel.Tests.Host.Cryptography;

/// <summary>What a series of calls returned or threw, as lines that can be compared.</summary>
internal sealed class Transcript
{
    private readonly List<string> _lines = [];

    public string[] Lines => [.. _lines];

    public static byte[] Pattern(int length, int seed = 0) => [.. Enumerable.Range(seed, length).Select(index => (byte)(index * 37 % 251))];

    /// <summary>Holds a static method's transcript with the plugs against its transcript with OpenSSL.</summary>
    public static void AssertSame(Func<string, string[]> write, string subject)
    {
        string[] ours = Plugged.Call<string[]>(write, subject);
        string[] linux = write(subject);
        Assert.NotEmpty(linux);
        string[] differences = [.. linux.Zip(ours).Where(pair => pair.First != pair.Second).Select(pair => $"{pair.First}\n{pair.Second}")];
        Assert.True(differences.Length == 0 && ours.Length == linux.Length, string.Join('\n', differences));
    }

    public void Add(string name, Func<object> call)
    {
        try
        {
            object result = call();
            _lines.Add($"{name}: {(result is byte[] bytes ? Convert.ToHexString(bytes) : result)}");
        }
        catch (Exception error)
        {
            _lines.Add($"{name}: {error.GetType().Name}");
        }
    }

    public void Add(string name, Action call) => Add(name, () =>
    {
        call();
        return "done";
    });
}
