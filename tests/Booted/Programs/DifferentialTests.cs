namespace CosmosKernel.Tests.Booted.Programs;

/// <summary>The class library must answer as it does on Linux, where <c>expected.txt</c> was printed.</summary>
public sealed class DifferentialTests(DifferentialTests.Checks checks) : IClassFixture<DifferentialTests.Checks>
{
    private const string Folder = "tests/Differential";
    private const string LastLine = "\nend\n";
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(10);

    [Fact]
    public void A_kernel_and_a_program_differ_from_Linux_in_the_listed_checks_alone()
    {
        using var machine = Machine.Start(new() { Image = checks.Iso, MemoryMB = 512 });
        string[] inKernel = Differences(machine.WaitFor(LastLine, Limit));
        string[] inProgram = Differences(machine.WaitFor(LastLine, Limit));

        Assert.True(
            inKernel.Length + inProgram.Length == 0,
            $"In the kernel:\n{string.Join('\n', inKernel)}\nIn ring 3:\n{string.Join('\n', inProgram)}");
    }

    private static string[] Differences(string output)
    {
        HashSet<string> allowed = [.. Lines("allowed.txt")];
        ILookup<string, string> printed = output.Split('\n').ToLookup(NameOf);
        return
        [
            .. from expected in Lines("expected.txt").Concat(Lines("expected-network.txt")).Where(line => line.Contains(':'))
               let name = NameOf(expected)
               where !printed[name].Contains(expected) && !(allowed.Contains(name) && printed.Contains(name))
               select $"expected {expected}, but found {printed[name].FirstOrDefault("nothing")}",
        ];
    }

    private static string NameOf(string line) => line.Split(':')[0];

    private static string[] Lines(string file) => File.ReadAllLines(Path.Combine(Images.Checkout, Folder, file));

    public sealed class Checks() : BuiltKernel(Folder);
}
