using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Shell.Display;

namespace CosmosKernel.Shell.Commands.General;

internal sealed class MemoryCommand() : Command("mem", "Show how memory is used")
{
    private const int BarWidth = 32;
    private const double Crowded = 0.9;

    private static readonly CommandOption Bytes = new('b', "bytes", "Print exact sizes");
    private static readonly CommandOption Collect = new('c', "collect", "Collect the kernel's garbage first, and give its memory back");

    public override IReadOnlyList<CommandOption> Options => [Bytes, Collect];

    public override string Details => "Memory is all the RAM that the firmware leaves to the system. The kernel heap is its managed objects, with the garbage.";

    public override int Run(CommandContext context)
    {
        if (context.Has(Collect))
        {
            Processes.Loading.SharedImage.Trim(budget: 0);
            GC.Collect();
            GC.WaitForPendingFinalizers();
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        MemoryStatistics memory = Statistics.Memory;
        var table = new Table("", "TOTAL", "USED", "FREE") { RightAligned = [1, 2, 3] };

        string Size(long bytes) => context.Has(Bytes) ? $"{bytes}" : Quantity.Bytes(bytes);

        void AddRam(string name, long total, long free)
        {
            double share = (double)(total - free) / total;
            table.Add((name, Tint.Accent), Size(total), Size(total - free), Size(free), (Quantity.Bar(share, BarWidth), share < Crowded ? Tint.Good : Tint.Bad), $"{share * 100:F0}%");
        }

        AddRam("Memory", memory.Total, memory.Free);
        if (memory.TotalAbove4GB > 0)
        {
            AddRam("Above 4 GB", memory.TotalAbove4GB, memory.FreeAbove4GB);
        }

        table.Add(("Kernel heap", Tint.Accent), "", Size(GC.GetTotalMemory(forceFullCollection: false)), "", (Quantity.Count(GC.CollectionCount(0), "collection"), Tint.Muted));
        table.WriteTo(context);
        return 0;
    }
}
