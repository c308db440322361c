using System.Text;
using CosmosKernel.Shell.Editor;
using CsCheck;

namespace CosmosKernel.Tests.Host.Shell;

public sealed class EditTests : IDisposable
{
    private const string Save = "\u0013", Quit = "\u0011", SaveAs = "\u000f", Undo = "\u001a", Redo = "\u0019", Cut = "\u000b", Paste = "\u0015";
    private const string Find = "\u0006", Next = "\u000e", GoTo = "\u0007", Backspace = "\u007f", Down = "\e[B", End = "\e[F";

    private readonly TestShell _shell = new(40, 10);

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("", "one\rtwo", "one\ntwo\n")]
    [InlineData("no end", $"{End}!", "no end!")]
    [InlineData("a\nb\n", $"{Down}{Backspace}", "ab\n")]
    [InlineData("a\r\nb", $"{End}\e[3~", "ab")]
    [InlineData("a\r\nb\nc\r\nd\re", "x\r", "x\r\na\r\nb\nc\r\nd\re")]
    [InlineData("long line\n\nlong line", $"{End}{Down}{Down}!", "long line\n\nlong line!")]
    [InlineData("a\nb\nc\n", $"{Cut}{Cut}{Down}{Paste}", "c\na\nb\n")]
    [InlineData("a\n", $"one\rtwo{Undo}{Undo}{Redo}", "one\na\n")]
    [InlineData("x\nab AB\nab", $"{Find}ab\r{Next}!{Next}{Next}?", "x\n?ab !AB\nab")]
    [InlineData("ab ab", $"{Find}ab\r!", "!ab ab")]
    [InlineData("1\n2\n3", $"{GoTo}2\r!{GoTo}99\r?", "1\n!2\n?3")]
    [InlineData("😀\t\e[2J", $"\e[C{Backspace}", "\t\e[2J")]
    public async Task Keys_change_the_file(string before, string keys, string after)
    {
        if (before.Length > 0)
        {
            _shell.Write("f", before);
        }

        await Edit(keys + Save + Quit);
        Assert.Equal(after, _shell.Read("f"));
        Assert.Single(Directory.GetFiles(_shell.Folder));
    }

    [Theory]
    [MemberData(nameof(ScriptTests.Forms), MemberType = typeof(ScriptTests))]
    public async Task A_file_keeps_its_form(string encodingName, bool hasMark, string newLine)
    {
        byte[] Encode(string text) => Encoding.GetEncoding(encodingName).GetBytes((hasMark ? "\uFEFF" : "") + text.Replace("\n", newLine));
        _shell.Write("f", Encode("größe\nend\n"));
        await Edit($"Ж\r{Save}{Quit}");
        Assert.Equal(Encode("Ж\ngröße\nend\n"), File.ReadAllBytes(_shell.PathOf("f")));
    }

    [Fact]
    public async Task A_code_page_keeps_its_bytes_and_refuses_what_it_cannot_hold()
    {
        _shell.Write("f", [0x80, 0xF6, 0xFF, 0x0A]);
        await Edit($"éЖ{Save}{Quit}");
        Assert.Equal([0xE9, 0x80, 0xF6, 0xFF, 0x0A], File.ReadAllBytes(_shell.PathOf("f")));
    }

    [Theory]
    [InlineData($"x{Quit}n", "old")]
    [InlineData($"x{Quit}y", "xold")]
    [InlineData($"x\u0003\u0003z{Quit}?y", "xzold")]
    [InlineData($"x{Undo}{Quit}", "old")]
    [InlineData($"x{Save}z{Undo}{Quit}", "xold")]
    public async Task Quitting_asks_about_unsaved_changes(string keys, string expected)
    {
        _shell.Write("f", "old");
        await Edit(keys);
        Assert.Equal(expected, _shell.Read("f"));
    }

    [Fact]
    public async Task A_failed_save_keeps_both_the_file_and_the_text()
    {
        _shell.Write("f", "old");
        _shell.Write("g", "other");
        File.SetAttributes(_shell.PathOf("f"), FileAttributes.ReadOnly);
        Task editing = Edit($"x{Quit}y");
        Probes.WaitUntil(() => _shell.Screen[8].StartsWith(" Not saved: the file is read-only", StringComparison.Ordinal));
        _shell.Type($"{SaveAs}none/h\r{SaveAs}g\rn{SaveAs}h\r{Quit}");
        await editing;
        Assert.Equal(("old", "other", "xold"), (_shell.Read("f"), _shell.Read("g"), _shell.Read("h")));
    }

    [Fact]
    public async Task The_screen_follows_the_cursor_and_is_given_back()
    {
        _shell.Write("f", string.Concat(Enumerable.Range(1, 20).Select(number => $"line {number}\r\n")) + "\t\e" + new string('x', 60) + "end");
        _shell.Session.Write("before\n");
        Task editing = Edit($"{GoTo}21\r");
        Probes.WaitUntil(() => _shell.Screen[0].EndsWith("21:1   UTF-8   CRLF", StringComparison.Ordinal));
        Assert.Equal(["  20 line 20", @"  21     \x1B" + new string('x', 26) + "›"], _shell.Screen[6..8]);
        _shell.Type(End);
        Probes.WaitUntil(() => _shell.Screen[7].EndsWith("xend", StringComparison.Ordinal));
        _shell.Type(Quit);
        await editing;
        Assert.Equal("before", string.Concat(_shell.Screen));
    }

    [Theory]
    [InlineData("edit binary", "edit: binary: this is not a text file")]
    [InlineData("edit large", "edit: large: the editor takes files of up to 8.0 MB")]
    [InlineData("edit .", "edit: .: is a directory")]
    [InlineData("edit none/f", "edit: none/f: no such file or directory")]
    [InlineData("edit /no-such-file", "edit: /no-such-file: the root directory holds only mounts")]
    [InlineData("edit f > g", "edit: the editor needs the terminal")]
    public void What_cannot_be_edited_is_refused(string line, string message)
    {
        _shell.Write("binary", [1, 2, 0, 0, 3]);
        _shell.Write("large", new byte[EditedFile.LargestSize + 1]);
        Assert.StartsWith(message, _shell.Run(line));
    }

    [Fact]
    public void Any_changes_can_be_undone_and_redone() =>
        Gen.OneOf("a", "漢", "\u0301", "\t", "\r", Backspace, "\e[3~", Cut, Paste, Down, End, "\e[A", "\e[C", "\e[D", "\e[6~", "\e[1;5C", "\e[1;5D").Array[0, 60].SampleSeeded(keys =>
        {
            const string Original = "one two\r\n\n😀\tthree\r\nfour";
            var document = new Document(Original);
            var screen = new EditorScreen(document, new(null), columns: 12, rows: 6);
            var textKeys = new TextKeys(document, screen);
            string Text() => string.Concat(document.Lines.Select(line => line.Text + line.End));
            foreach (string key in keys)
            {
                textKeys.Apply(CosmosKernel.Shell.Editing.KeyPress.Decode(key));
                Assert.Matches(@"\e\[[2-4];([6-9]|1[0-2])H$", screen.Draw());
            }

            string edited = Text();
            while (document.Undo())
            {
            }

            Assert.Equal((Original, false), (Text(), document.IsModified));
            while (document.Redo())
            {
            }

            Assert.Equal(edited, Text());
        }, count: 300);

    /// <summary>Types once the editor is up, since Ctrl+C before that would cancel the command.</summary>
    private Task<string> Edit(string keys)
    {
        Task<string> run = Probes.Start(() => _shell.Run("edit f"));
        Probes.WaitUntil(() => run.IsCompleted || _shell.Text.Contains("Save"));
        _shell.Type(keys);
        return run;
    }
}
