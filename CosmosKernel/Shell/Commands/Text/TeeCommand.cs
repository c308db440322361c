using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class TeeCommand() : TextCommand("tee", "Copy the input to the output and to files")
{
    private static readonly CommandOption Append = new('a', "append", "Add to the ends of the files");

    public override string Arguments => "[COPY...]";

    public override IReadOnlyList<CommandOption> Options => [Append];

    protected override void Run(CommandContext context, FileWork work)
    {
        List<Copy> copies = [];
        try
        {
            work.ForEach(context.Arguments, file =>
            {
                if (file.Path != NullChannel.Path)
                {
                    copies.Add(new(file, Open(context, file)));
                }
            });
            Input.ForEach(work, [], input => Chunks.Read(input, chunk =>
            {
                byte[] bytes = chunk.ToArray();
                copies.ForEach(copy => Write(work, copy, bytes));
                work.Output.Write(chunk);
            }));
        }
        finally
        {
            Running.Redirections.ReleaseAll(copies.Select(copy => copy.Channel));
        }
    }

    private static FileChannel Open(CommandContext context, Operand file)
    {
        if (file.IsDirectory)
        {
            throw new CommandException("is a directory");
        }

        return context.Has(Append) ? FileChannel.Append(file.Path) : FileChannel.Create(file.Path, isBuffered: false);
    }

    /// <summary>A file that fails is given up, and the others go on.</summary>
    private static void Write(FileWork work, Copy copy, byte[] bytes)
    {
        try
        {
            if (!copy.HasFailed)
            {
                copy.Channel.Write(copy.Encode(bytes), work.Context.Cancellation);
            }
        }
        catch (OutputException error)
        {
            copy.HasFailed = true;
            work.Fail(error.Message);
        }
    }

    private sealed record Copy(Operand File, Channel Channel)
    {
        private readonly System.Text.Decoder _decoder = TextForm.Utf8.Encoding.GetDecoder();

        public bool HasFailed { get; set; }

        /// <summary>What is added to a file with a byte-order mark takes that file's encoding.</summary>
        public byte[] Encode(byte[] bytes)
        {
            if (Channel.Encoding is System.Text.UTF8Encoding)
            {
                return bytes;
            }

            char[] text = new char[TextForm.Utf8.Encoding.GetMaxCharCount(bytes.Length)];
            return Channel.Encoding.GetBytes(text, 0, _decoder.GetChars(bytes, text, flush: false));
        }
    }
}
