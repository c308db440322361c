namespace CosmosKernel.Shell;

/// <summary>
/// A shell command. Its properties are its one definition: the shell derives <c>help</c>, <c>--help</c>, the checking of
/// options and arguments, and Tab completion from them. One instance may run on several threads at once.
/// </summary>
/// <param name="name">What the user types.</param>
/// <param name="summary">A few words for <c>help</c>, such as "Copy files and directories".</param>
public abstract class Command(string name, string summary)
{
    /// <summary>What the user types.</summary>
    public string Name { get; } = name;

    /// <summary>A few words for <c>help</c>.</summary>
    public string Summary { get; } = summary;

    /// <summary>Other names for the command.</summary>
    public virtual IReadOnlyList<string> Aliases => [];

    /// <summary>
    /// The arguments as a usage line shows them, such as <c>SOURCE... TARGET</c> or <c>[FILE]</c>. Brackets mark what may be
    /// left out and dots what may repeat. The shell refuses too few or too many.
    /// </summary>
    public virtual string Arguments => "";

    /// <summary>The options, without <c>--help</c>, which every command has.</summary>
    public virtual IReadOnlyList<CommandOption> Options => [];

    /// <summary>Further lines for <c>help COMMAND</c>: notes and examples.</summary>
    public virtual string Details => "";

    /// <summary>The heading under which <c>help</c> lists the command.</summary>
    public virtual string Group => "System";

    /// <summary>Whether the first argument ends the options, so that later words may start with a dash.</summary>
    public virtual bool OptionsEndAtFirstArgument => false;

    /// <summary>Whether every word is an argument, even <c>--help</c>, because a program reads them itself.</summary>
    internal virtual bool TakesRawArguments => false;

    /// <summary>Whether every word is an argument, because their order matters or they follow other rules.</summary>
    internal virtual bool ReadsOwnOptions => false;

    /// <summary>For such a command, whether <c>--help</c> as its first word asks for help.</summary>
    internal virtual bool KnowsHelpOption => true;

    /// <summary>Where the first argument ends the options, whether an unknown one is a mistake rather than that argument.</summary>
    internal virtual bool RefusesUnknownOptions => false;

    /// <summary>Whether Tab leaves files out.</summary>
    internal virtual bool CompletesOnlyDirectories => false;

    /// <summary>Does the work. To fail, throw <see cref="CommandException"/>: the shell prints "name: message".</summary>
    /// <returns>The exit status: 0 for success.</returns>
    public abstract int Run(CommandContext context);

    /// <summary>The words that Tab may offer for the next argument, or null to offer paths.</summary>
    /// <param name="previous">The arguments before it.</param>
    public virtual IEnumerable<string>? Complete(IReadOnlyList<string> previous) => null;

    /// <summary>May respell the words before they are sorted into options and arguments.</summary>
    internal virtual IEnumerable<Running.Argument> Prepare(IEnumerable<Running.Argument> words) => words;

    /// <summary>For the commands whose words depend on the shell, such as the names of its variables.</summary>
    internal virtual IEnumerable<string>? Complete(IReadOnlyList<string> previous, Running.Scope scope) => Complete(previous);
}
