using System.Globalization;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Processors;

internal sealed class IrqCommand() : ProcessorCommand("irq", "Show interrupts, or route a line to a CPU")
{
    public override string Arguments => "[LINE CPU]";

    public override string Details =>
        "LINE is a number from the list, or a driver's name. Drivers that share a line show the same counts.\nExample: irq 4 1";

    public static string? NameOfMessage(InterruptKinds kind) => kind switch
    {
        InterruptKinds.Msi => "MSI",
        InterruptKinds.MsiX => "MSI-X",
        _ => null,
    };

    public override IEnumerable<string> Complete(IReadOnlyList<string> previous) => previous.Count switch
    {
        0 => Lines().Select(line => $"{line.Line}").Distinct(),
        1 => Enumerable.Range(0, Environment.ProcessorCount).Select(cpu => $"{cpu}"),
        _ => [],
    };

    public override int Run(CommandContext context)
    {
        switch (context.Arguments)
        {
            case []:
                Show(context);
                break;
            case [string line, string cpu]:
                Route(FindLine(line), ParseCpu(cpu), context);
                break;
            default:
                throw new UsageException("CPU is missing");
        }

        return ExitStatus.Success;
    }

    private static InterruptStatistics[] Lines() =>
        Array.FindAll(Statistics.Interrupts, record => record.Line != InterruptStatistics.NoLine);

    private static int FindLine(string word)
    {
        foreach (InterruptStatistics record in Lines())
        {
            if ($"{record.Line}" == word || Wording.Name(record.Name).Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return record.Line;
            }
        }

        throw new CommandException($"'{word}' is neither a line in use nor a driver; irq lists them");
    }

    private static int ParseCpu(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int cpu) && cpu < Environment.ProcessorCount
            ? cpu
            : throw new CommandException($"there is no CPU '{word}'; the last is {Environment.ProcessorCount - 1}");

    private static void Route(int line, int cpu, CommandContext context)
    {
        if (Statistics.Cpus[cpu].ApicId is >= byte.MaxValue and uint apicId)
        {
            throw new CommandException($"a device cannot reach CPU {cpu}, whose APIC id is {apicId}");
        }

        Interrupt.Route(line, cpu);
        context.Out.WriteLine($"line {line} now interrupts CPU {cpu}");
    }

    private static void Show(CommandContext context)
    {
        string[] headings = ["LINE", "VECTOR", "NAME", "TRIGGER", "TO CPU"];
        int[] cpus = [.. Enumerable.Range(0, Environment.ProcessorCount)];
        var table = new Table([.. headings, .. cpus.Select(cpu => $"CPU{cpu}")])
        {
            RightAligned = [0, .. Enumerable.Range(headings.Length - 1, cpus.Length + 1)],
        };
        InterruptStatistics[] records = Statistics.Interrupts;
        Array.Sort(records, (left, right) => Rank(left).CompareTo(Rank(right)));
        foreach (InterruptStatistics record in records)
        {
            bool isLine = record.Line != InterruptStatistics.NoLine;
            table.Add([
                isLine ? record.Line : "-", $"0x{record.Vector:x2}", (Wording.Name(record.Name), isLine ? Tint.Accent : Tint.None),
                isLine ? Trigger(record) : "-", isLine ? record.Cpu : "-", .. cpus.Select(cpu => (object)record.Counts[cpu])]);
        }

        table.WriteTo(context);
    }

    private static int Rank(in InterruptStatistics record) =>
        record.Line == InterruptStatistics.NoLine ? byte.MaxValue + record.Vector : record.Line;

    private static string Trigger(in InterruptStatistics record)
    {
        string trigger = record.Trigger == TriggerMode.Level ? "level" : "edge";
        string polarity = record.Polarity == Polarity.ActiveLow ? "low" : "high";
        return NameOfMessage(Interrupt.KindOf(record.Line)) ?? $"{trigger} {polarity}{(record.IsMasked ? ", masked" : "")}";
    }
}
