namespace CosmosKernel.Shell.Syntax;

/// <summary>The lines after <c>&lt;&lt;END</c>. They are read when the line that announces them has ended.</summary>
/// <param name="end">The line that ends them.</param>
/// <param name="isQuoted">Whether that stood in quotes, so that nothing is filled in.</param>
/// <param name="dropsTabs">For <c>&lt;&lt;-</c>.</param>
/// <param name="start">Where it was announced.</param>
internal sealed class HereDocument(string end, bool isQuoted, bool dropsTabs, int start)
{
    public Word Text { get; private set; } = new([]);

    public SyntaxException Unfinished(Lexer lexer) => lexer.Unfinished($"the text after '<<' needs a line with just '{end}'", start);

    public void Read(Lexer lexer)
    {
        var text = new System.Text.StringBuilder();
        while (true)
        {
            if (lexer.IsAtEnd)
            {
                throw Unfinished(lexer);
            }

            ReadOnlySpan<char> line = lexer.Rest.IndexOf('\n') is >= 0 and int length ? lexer.Rest[..length] : lexer.Rest;
            lexer.RefuseUndecodable(line);
            lexer.Position = Math.Min(lexer.Position + line.Length + 1, lexer.Text.Length);
            line = dropsTabs ? line.TrimStart('\t') : line;
            if (line.SequenceEqual(end))
            {
                break;
            }

            text.Append(line).Append('\n');
        }

        Text = isQuoted ? new([new(text.ToString(), IsQuoted: true)]) : ReadFilledIn(text.ToString(), lexer);
    }

    private Word ReadFilledIn(string text, Lexer outer)
    {
        try
        {
            return new WordReader(new(text) { Nesting = outer.Nesting }, WordPlace.Document).Read();
        }
        catch (SyntaxException error)
        {
            throw outer.Mistake($"in the text up to '{end}', {error.Message}", start);
        }
    }
}
