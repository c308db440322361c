using CosmosKernel.Builder.Launch;

namespace CosmosKernel.Tests.Booted.Launch;

/// <summary><c>printf '...' | ./build.sh run</c>: all the input is there, and has ended, before the machine is switched on.</summary>
public sealed class PipedInputTests : IDisposable
{
    private static readonly string Qemu = new Qemu().Program.Find();

    private readonly Project _project = new();

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("--vm qemu")]
    [InlineData("--vm qemu --uefi")]
    [InlineData("--vm bochs --cpus 1")]
    public void It_arrives_whole(string options) => Pipe(options.Split(' '));

    [Fact]
    public void It_arrives_whole_through_the_pipe_that_VMware_and_VirtualBox_serve()
    {
        _project.Install("vmrun", $$"""
            case $3 in
                list) [[ ! -f pid ]] || cat started ;;
                start)
                    echo "$4" >started
                    pipe=$(sed -n 's/^serial0.fileName = "\(.*\)"/\1/p' "$4")
                    '{{Qemu}}' -m 128 -nic none -display none -cdrom "${4%.vmx}.iso" -serial "unix:$pipe,server=on" -pidfile pid &>log &
                    until [[ -f pid ]]; do sleep 0.01; done ;;
            esac
            """);
        Pipe("--vm", "vmware");
    }

    [Fact]
    public void It_outlasts_an_accelerator_that_fails()
    {
        // Like a real one, it has its ports open and its guest stopped when it says so.
        _project.Install("qemu-system-x86_64", $$"""
            [[ $* == *'-accel kvm'* ]] || exec '{{Qemu}}' "$@"
            (sleep 0.5; echo 'KVM internal error. Suberror: 1' >&2) &
            exec '{{Qemu}}' "${@/#kvm/tcg}" -S
            """);
        Assert.Contains("so QEMU starts again without it", Pipe("--vm", "qemu", "--accel", "kvm"));
    }

    private string Pipe(params string[] options)
    {
        string word = string.Concat(Enumerable.Range(0, 300));
        using Conversation run = _project.Launch(options);
        run.Type($"version\necho {word}\nshutdown\n");
        run.EndInput();
        string output = run.WaitForSuccess();
        Assert.Matches(@"> version\nCosmosKernel \d", output);
        Assert.Contains($"\n{word}\n", output);
        Assert.DoesNotContain("not found", output);
        return output;
    }
}
