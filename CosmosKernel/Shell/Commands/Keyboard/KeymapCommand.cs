using CosmosKernel.Shell.Running;
using CosmosKernel.Terminal.Keyboard;

namespace CosmosKernel.Shell.Commands.Keyboard;

internal sealed class KeymapCommand() : Command("keymap", "Choose the keyboard's layout")
{
    public override string Arguments => "[LAYOUT]";

    public override string Details => "Alone, it lists the layouts. One that is chosen at the prompt is kept across boots.";

    public override int Run(CommandContext context)
    {
        KeyTranslator keys = context.Scope.Shell.Keyboard;
        if (context.Arguments is [string name])
        {
            keys.Layout = KeyboardLayout.Find(name)
                ?? throw new CommandException($"there is no layout '{name}'; there are {string.Join(", ", Complete([]))}");
            if (!context.Scope.IsInScript)
            {
                context.Keep(Settings.KeptSettings.Keymap, keys.Layout.Name);
            }

            return ExitStatus.Success;
        }

        var table = new Table();
        foreach (KeyboardLayout layout in KeyboardLayout.All)
        {
            table.Add((layout == keys.Layout ? "*" : " ", Tint.Good), (layout.Name, Tint.Accent), layout.Description);
        }

        table.WriteTo(context);
        return ExitStatus.Success;
    }

    public override IEnumerable<string> Complete(IReadOnlyList<string> previous) => KeyboardLayout.All.Select(layout => layout.Name);
}
