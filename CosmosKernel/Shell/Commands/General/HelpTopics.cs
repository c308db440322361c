namespace CosmosKernel.Shell.Commands.General;

/// <summary>The pages of <c>help</c> that are about no command.</summary>
internal static class HelpTopics
{
    public static IEnumerable<string> Names => ["all", "keys", "syntax"];

    public static string CodePages => $"""

        Text that is not Unicode is read as {Streams.CodePage.Western.EncodingName}. To choose, type CODEPAGE=850 or the like.
        There are {Streams.CodePage.Numbers} (Mac). 'cat --text' converts a file to UTF-8.

        """;

    public static Table? Find(string name) => name switch
    {
        "syntax" or "if" or "for" or "while" or "until" or "case" or "function" => Page(
            ("'text'  \"text $NAME\"", "Quotes keep spaces; double quotes still fill in variables"),
            (@"0:\dir  \_SB", "A backslash is an ordinary character"),
            ("NAME=VALUE  $NAME  ${NAME}", "Set and use a variable; export passes it to programs"),
            ("$?  $!  $1  $@  $#", "The last status, the last job, and a script's arguments"),
            ("*  ?  [a-z]  [!a-z]", "Match the names of files"),
            ("a | b", "Give the output of a to b"),
            ("< FILE  > FILE  >> FILE", "Read from, write to, or add to a file"),
            ("2> FILE  2>&1  &> FILE", "Send errors to a file, to the output, or both to a file"),
            ("a ; b   a && b   a || b", "Run b after a: always, on success, or on failure"),
            ("a &", "Run a in the background; see jobs, fg and wait"),
            ("$(a)  $((1 + N))", "The output of a; a sum"),
            ("${N:-x}  ${N%.*}  ${N##*/}", "A default; without its end, or its start"),
            ("a <<END", "Give a the next lines, up to END"),
            ("if a; then b; else c; fi", "Choose by the status of a; see 'help test'"),
            ("for N in *.txt; do a; done", "Repeat for each word"),
            ("while a; do b; done", "Repeat while a succeeds; also until"),
            ("case $N in x*) a;; *) b;; esac", "Choose by a pattern"),
            ("f() { a; }  ( a )", "A function; a with its own directory"),
            ("# text", "A comment")),
        "keys" => Page(
            ("Tab", "Complete a command, option, variable or path"),
            ("Up  Down  Ctrl+R", "Recall earlier lines, or search them"),
            ("Home  End  Ctrl+A  Ctrl+E", "Go to the start or the end"),
            ("Ctrl+Left  Ctrl+Right", "Move by a word"),
            ("Ctrl+W  Ctrl+U  Ctrl+K", "Cut the word before, all before, or all after the cursor"),
            ("Ctrl+Y", "Paste what was cut"),
            ("Ctrl+L", "Clear the screen"),
            ("Ctrl+C", "Drop the line, or end the command that runs"),
            ("Ctrl+D", "End the input of a command that reads the keyboard, or a login"),
            ("Alt+F1 to Alt+F4", "Choose a session"),
            ("Ctrl+Alt+Delete", "Restart the machine"),
            ("Shift+PageUp  Shift+PageDown", "Scroll")),
        _ => null,
    };

    private static Table Page(params ReadOnlySpan<(string Form, string Meaning)> rows)
    {
        var table = new Table();
        foreach ((string form, string meaning) in rows)
        {
            table.Add((form, Tint.Accent), meaning);
        }

        return table;
    }
}
