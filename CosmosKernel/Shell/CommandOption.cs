namespace CosmosKernel.Shell;

/// <summary>An option of a command, such as <c>-r</c> / <c>--recursive</c> or <c>-n COUNT</c> / <c>--lines COUNT</c>.</summary>
/// <param name="letter">The short form without its dash, if there is one.</param>
/// <param name="name">The long form without its dashes.</param>
/// <param name="summary">A few words for <c>help</c>.</param>
/// <param name="valueName">What <c>help</c> calls the option's value, or null if it takes none.</param>
public sealed class CommandOption(char? letter, string name, string summary, string? valueName = null)
{
    internal char? Letter { get; } = letter;

    internal string Name { get; } = name;

    internal string Summary { get; } = summary;

    internal string? ValueName { get; } = valueName;

    /// <summary>A second short form that people type out of habit, as in <c>cp -R</c>. Help does not show it.</summary>
    internal char? OtherLetter { get; init; }

    /// <summary>Whether a dash and a number, as in <c>head -5</c>, sets this option.</summary>
    internal bool TakesBareNumber { get; init; }

    /// <summary>A second long form, likewise.</summary>
    internal string? OtherName { get; init; }

    /// <summary>Whether a value counts only if it is joined to the option, as in <c>sed -i.bak</c>.</summary>
    internal bool IsValueOptional { get; init; }

    internal bool IsHidden => Summary.Length == 0;

    /// <summary>Colours go to the terminal, and only there.</summary>
    internal static CommandOption Color => new(null, "color", "") { OtherName = "colour", IsValueOptional = true };

    /// <summary>One that people type out of habit, and that asks for what happens anyway. Help does not show it.</summary>
    internal static CommandOption FromHabit(char? letter, string name) => new(letter, name, "");
}
