using System.Diagnostics;

namespace CosmosKernel.Measure;

/// <summary>Runs the server of the Web folder on Linux, in ring 3 and as a kernel, with each card, and prints the medians.</summary>
/// <param name="choice">Which of them.</param>
/// <param name="scheme">http or https.</param>
internal sealed class WebComparison(BenchChoice choice, string scheme)
{
    private const string HardwareAddress = "52:54:00:12:34:56";
    private const string Launch = "launch";
    private const string RequestTargets = "≥ 1.2, 1.5";

    private static readonly Row[] HttpRows =
    [
        new(Launch, "Launch to first answer (s)", "≤ 0.15", null),
        new("plaintext", "Plain text, 32 connections (requests/s)", RequestTargets, clients => clients.Requests("plaintext", 32)),
        new("json", "JSON, 32 connections (requests/s)", RequestTargets, clients => clients.Requests("json", 32)),
        new("single", "Plain text, one connection (requests/s)", RequestTargets, clients => clients.Requests("plaintext", 1)),
        new("connections", "A connection each, 8 at once (requests/s)", RequestTargets, clients =>
            clients.Requests("plaintext", 8, "--header", "Connection: close")),
        new("download", "Download (MB/s)", "≥ 1.0", clients => clients.Download()),
        new("upload", "Upload (MB/s)", "≥ 1.0", clients => clients.Upload()),
    ];

    private static readonly Row[] HttpsRows =
    [
        new("plaintext", "HTTPS, 8 connections (requests/s)", "", clients => clients.Requests("plaintext", 8)),
        new("handshakes", "Full handshakes, 4 at once (1/s)", "", clients => clients.Handshakes()),
    ];

    private readonly Dictionary<(string Card, string System), Samples> _samples = [];

    private IEnumerable<Row> Rows =>
        (scheme == Uri.UriSchemeHttp ? HttpRows : HttpsRows).Where(row => row.Name == Launch || choice.Loads.Contains(row.Name));

    private string Program => $"{scheme}-server";

    public void Run()
    {
        for (int run = 1; run <= choice.Runs; run++)
        {
            foreach (string card in choice.Cards)
            {
                foreach (string system in choice.Systems)
                {
                    Console.Error.Write($"Run {run} of {choice.Runs}: {scheme}, {card}, {system}:");
                    Measure(card, system);
                    Console.Error.WriteLine();
                }
            }
        }

        Array.ForEach(choice.Cards, Print);
    }

    private static string Figure(double? value) => value >= 100 ? $"{value:N0}" : $"{value:G3}";

    private Samples SamplesOf(string card, string system)
    {
        _samples.TryAdd((card, system), new Samples());
        return _samples[(card, system)];
    }

    private void Measure(string card, string system)
    {
        void Note(string name, double value)
        {
            SamplesOf(card, system).Add(name, value);
            Console.Error.Write($" {name} {Figure(value)}");
        }

        using var network = new TapNetwork();
        using ScratchDisk disk = system == "ring3" ? new() : null;
        disk?.AddPrograms((Program, File.ReadAllBytes(Images.Program(Program))));

        // Linux asks for a silent neighbour only once a second, which would round every launch up.
        network.Run("ip", "neighbour", "add", TapNetwork.GuestAddress, "lladdr", HardwareAddress, "dev", TapNetwork.Device);
        long start = Stopwatch.GetTimestamp();
        using var machine = Machine.Start(Comparison.Spec with
        {
            Image = ImageOf(system),
            Disks = disk is null ? [] : [disk.Path],
            Network = network,
            Card = $"{card},mac={HardwareAddress}",
            Extra = Environment.GetEnvironmentVariable("BENCH_QEMU")?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [],
        });
        if (disk is not null)
        {
            machine.WaitForPrompt();
            machine.Send($"/disk0/bin/{Program}\r");
        }

        machine.WaitFor("ready\n");
        var clients = new WebClients(machine, network, scheme);
        clients.WaitForFirstAnswer();
        Note(Launch, Stopwatch.GetElapsedTime(start).TotalSeconds);
        foreach (Row row in Rows.Where(row => row.Load is not null))
        {
            Note(row.Name, row.Load(clients));
        }
    }

    private string ImageOf(string system) => system switch
    {
        "linux" => Comparison.BenchFile(scheme, "linux.iso"),
        "ring3" => Images.Shipped,
        _ => Comparison.BenchFile(scheme == Uri.UriSchemeHttp ? "HttpKernel.iso" : "HttpsKernel.iso"),
    };

    private void Print(string card)
    {
        Console.WriteLine($"\n| With {card} | Linux | Ring 3 | Ratio | Kernel | Ratio | Target |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach (Row row in Rows)
        {
            double? Of(string system) => SamplesOf(card, system).Median(row.Name);
            string Beside(string system) => $"{Figure(Of(system))} | {Of(system) / Of("linux"):F2}";
            Console.WriteLine($"| {row.Title} | {Figure(Of("linux"))} | {Beside("ring3")} | {Beside("kernel")} | {row.Target} |");
        }
    }

    private sealed record Row(string Name, string Title, string Target, Func<WebClients, double> Load);
}
