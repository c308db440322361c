namespace CosmosKernel.Shell.Commands.Files;

/// <summary>The definitions of the commands that <c>UserKit/Programs/filetools</c> carries out, by their options' long names.</summary>
internal static class FileTools
{
    private const string Safety =
        "Nothing is written outside the target, and what unpacks to over 200 times its size and 32 MB is refused.";

    private static readonly CommandOption NoLimit = new(null, "no-limit", "Unpack it however large it becomes");

    public static Command Tar => new FileToolCommand("tar", "Pack or unpack a tar archive", "[PATH...]",
    [
        new('c', "create", "Pack the paths"),
        new('x', "extract", "Unpack all, or the paths"),
        new('t', "list", "List all, or the paths"),
        new('f', "file", "The archive, in place of standard input or output", "ARCHIVE"),
        new('z', "gzip", "Compress it, as a name with .gz or .tgz does too"),
        new('C', "directory", "Take the paths from there, or unpack there", "DIRECTORY"),
        new('v', "verbose", "Name each file; with -t, show sizes and times"),
        new('k', "keep-old-files", "Replace no file"),
        new('O', "to-stdout", "Unpack to standard output"),
        new(null, "exclude", "Leave out the names that fit", "PATTERN"),
        new(null, "strip-components", "Unpack without the first directories of each path", "COUNT"),
        NoLimit,
        CommandOption.FromHabit('a', "auto-compress"),
        CommandOption.FromHabit('p', "preserve-permissions"),
        CommandOption.FromHabit(null, "no-same-owner"),
    ], $"tar czf notes.tgz notes    tar tf notes.tgz    tar xf notes.tgz -C /tmp\n{Safety}");

    public static Command Gzip => new FileToolCommand("gzip", "Compress files, each to NAME.gz", "[FILE...]", GzipOptions);

    public static Command Gunzip => new FileToolCommand("gunzip", "Unpack .gz files", "[FILE...]", GzipOptions, Safety);

    public static Command Zcat => new FileToolCommand("zcat", "Show .gz files", "[FILE...]", [NoLimit]);

    public static Command Zip => new FileToolCommand("zip", "Pack files into a zip archive", "ARCHIVE PATH...",
    [
        new('r', "recurse-paths", "Take what is in directories too"),
        new('j', "junk-paths", "Store names without their directories"),
        new('x', "exclude", "Leave out the paths that fit", "PATTERN"),
        new('q', "quiet", "Do not name each file"),
        Level,
    ], "An archive that exists keeps its other files.");

    public static Command Unzip => new FileToolCommand("unzip", "Unpack or list a zip archive", "ARCHIVE [PATTERN...]",
    [
        new('d', "directory", "Unpack there", "DIRECTORY"),
        new('l', "list", "List the files"),
        new('t', "test", "Check the files"),
        new('p', "pipe", "Unpack to standard output"),
        new('o', "overwrite", "Replace files that exist"),
        new('n', "never-overwrite", "Pass over files that exist"),
        new('j', "junk-paths", "Unpack without directories"),
        new('x', "exclude", "Leave out the paths that fit", "PATTERN"),
        new('q', "quiet", "Do not name each file"),
        NoLimit,
    ], Safety);

    public static Command Diff => new FileToolCommand("diff", "Compare files or directories", "OLD-FILE NEW-FILE",
    [
        new('u', "unified", "Show changes with three lines around them"),
        new('U', "lines", "The same, with so many lines", "COUNT"),
        new('q', "brief", "Say only whether they differ"),
        new('s', "report-identical-files", "Say so if they do not"),
        new('r', "recursive", "Compare the directories below too"),
        new('N', "new-file", "Take a missing file for an empty one"),
        new('i', "ignore-case", "In any case"),
        new('b', "ignore-space-change", "Take any run of blanks for any other"),
        new('w', "ignore-all-space", "Ignore all blanks"),
        new('a', "text", "Compare binary files by lines too"),
        new(null, "strip-trailing-cr", "Take CR LF for LF"),
        CommandOption.Color,
    ], "The status is 0 if they are the same, 1 if they differ, and 2 after an error.");

    private static CommandOption Level => new(null, "level", "From -1, fastest, to -9, smallest", "NUMBER") { TakesBareNumber = true };

    private static CommandOption[] GzipOptions =>
    [
        new('d', "decompress", "Unpack"),
        new('c', "stdout", "Write to standard output, and keep the files"),
        new('k', "keep", "Keep the files"),
        new('f', "force", "Replace files that exist"),
        new('t', "test", "Check the files"),
        new('r', "recursive", "Take the files in directories"),
        new('v', "verbose", "Name each file"),
        Level,
        NoLimit,
        CommandOption.FromHabit('n', "no-name"),
        CommandOption.FromHabit('q', "quiet"),
    ];
}
