using System.ComponentModel;
using System.Diagnostics;
using SharpFuzz;

namespace CosmosKernel.Fuzz;

/// <summary>One run of afl-fuzz on an instrumented copy of this program. It goes on from the inputs that earlier runs found.</summary>
internal sealed class Campaign(string name, IFuzzTarget target)
{
    public const string WorkerFlag = "--worker";

    private const string HangMilliseconds = "10000";

    private readonly string _folder = Path.GetFullPath(Path.Combine("artifacts", "fuzz", name));

    /// <summary>Returns 0 if it found nothing.</summary>
    public int Run(uint seconds)
    {
        string results = Path.Combine(_folder, "results");
        var start = new ProcessStartInfo(
            "afl-fuzz",
            ["-i", WriteSeeds(), "-o", results, "-t", HangMilliseconds, "-V", $"{seconds}", "--", Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Instrument(), name, WorkerFlag]);
        foreach (string option in (string[])["SKIP_BIN_CHECK", "NO_UI", "SKIP_CPUFREQ", "NO_AFFINITY", "AUTORESUME", "I_DONT_CARE_ABOUT_MISSING_CRASHES"])
        {
            start.Environment["AFL_" + option] = "1";
        }

        try
        {
            using Process fuzzer = Process.Start(start);
            fuzzer.WaitForExit();
            string[] findings = [.. Directory.GetDirectories(Path.Combine(results, "default"))
                .Where(folder => Path.GetFileName(folder).Split('.')[0] is "crashes" or "hangs")
                .SelectMany(folder => Directory.GetFiles(folder, "id*"))];
            Console.WriteLine(string.Join('\n', [$"{findings.Length} findings", .. findings]));
            return findings.Length > 0 ? 1 : fuzzer.ExitCode;
        }
        catch (Win32Exception error)
        {
            Console.Error.WriteLine($"Cannot start afl-fuzz, which is in Debian's package afl++: {error.Message}");
            return 2;
        }
    }

    private string WriteSeeds()
    {
        string folder = Directory.CreateDirectory(Path.Combine(_folder, "seeds")).FullName;
        foreach ((int index, byte[] seed) in target.Seeds().Index())
        {
            File.WriteAllBytes(Path.Combine(folder, $"{index}"), seed);
        }

        return folder;
    }

    private string Instrument()
    {
        string folder = Directory.CreateDirectory(Path.Combine(_folder, "bin")).FullName;
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
        }

        Fuzzer.Instrument(Path.Combine(folder, target.Assembly + ".dll"), _ => true, Options.Value);
        return Path.Combine(folder, Path.GetFileName(typeof(Campaign).Assembly.Location));
    }
}
