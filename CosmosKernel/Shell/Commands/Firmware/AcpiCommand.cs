using CosmosKernel.Acpi;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;
using CosmosKernel.Devices;
using CosmosKernel.Shell.Display;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Firmware;

internal sealed class AcpiCommand() : Command("acpi", "Show ACPI tables and objects, and run methods")
{
    private static readonly string[] Actions = ["tables", "tree", "devices", "eval"];

    public override string Group => "Hardware";

    public override string Arguments => "[ACTION] [ARGUMENT...]";

    public override string Details => """
        acpi tables                    the tables, which is also what 'acpi' alone shows
        acpi tree [PATH]               the objects at and below a path, such as \_SB.PCI0
        acpi devices                   the devices, with their ids, state and resources
        acpi eval PATH [ARGUMENT...]   an object's value, or a method's result
        An argument is a number (12, 0xC), a buffer (hex:01FF) or a string (any other word, or text:12).
        Methods act on the real hardware. The firmware's faults are noted in the log that dmesg shows.
        """;

    public override int Run(CommandContext context)
    {
        try
        {
            switch (context.Arguments.ToArray())
            {
                case [] or ["tables"]:
                    AcpiListings.WriteTables(context, MachineAcpi.Tables is { Count: > 0 } tables ? tables : Namespace().Tables);
                    break;
                case ["devices"]: AcpiListings.WriteDevices(context, Namespace()); break;
                case ["tree"]: AcpiListings.WriteTree(context, Namespace(), Namespace().Root); break;
                case ["tree", string path]: AcpiListings.WriteTree(context, Namespace(), Find(path)); break;
                case ["eval", string path, .. string[] arguments]: Evaluate(context, Find(path), arguments); break;
                case ["eval"]: throw new UsageException(@"eval needs a path, as in: acpi eval \_S5");
                case [string action, ..] when !Actions.Contains(action):
                    throw new UsageException($"'{action}' is not one of {string.Join(", ", Actions)}");
                default: throw new UsageException($"'{context.Arguments[^1]}' is one argument too many");
            }

            return 0;
        }
        catch (Exception error) when (error is AcpiException or FormatException)
        {
            throw new CommandException(error.Message);
        }
    }

    public override IEnumerable<string>? Complete(IReadOnlyList<string> previous) => previous switch
    {
        [] => Actions,
        ["tree" or "eval"] when MachineAcpi.ReadySystem?.Namespace is { } space =>
            space.Descendants(space.Root).Select(node => node.ToString()),
        _ => [],
    };

    private static AcpiNamespace Namespace()
    {
        try
        {
            return MachineAcpi.GetSystem().Namespace;
        }
        catch (InvalidOperationException error)
        {
            throw new CommandException(error.Message);
        }
    }

    private static NamespaceNode Find(string path) => Namespace().Find(path) ?? throw new CommandException($"{path} does not exist");

    private static void Evaluate(CommandContext context, NamespaceNode node, string[] arguments)
    {
        // The library drops surplus arguments, for firmware's sake. A person is better told.
        int expected = (node.Value.Object as AmlMethod)?.ArgumentCount ?? 0;
        if (arguments.Length > expected)
        {
            throw new CommandException($"{node} takes {Quantity.Count(expected, "argument")}, not {arguments.Length}");
        }

        AmlValue value = Namespace().Evaluate(node, [.. arguments.Select(TypedArgument.Parse)], context.Cancellation);
        context.Out.WriteLine(value.Object is NodeReference named ? $"{named.Node} ({named.Node.Type})" : value.ToString());
        if (AcpiListings.Interpret(node, value) is { } meaning)
        {
            context.Out.WriteLine(context.Paint(meaning, Tint.Muted));
        }
    }
}
