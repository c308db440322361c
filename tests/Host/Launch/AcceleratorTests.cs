using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

public sealed class AcceleratorTests : IDisposable
{
    private const string Qemu = "qemu-system-x86_64";

    private readonly StandInHost _host = new() { HasDisplay = false };

    public void Dispose() => _host.Dispose();

    [Theory]
    [InlineData("flags\t\t: fpu vmx sse", "kvm", true)]
    [InlineData("flags\t\t: fpu svm", "kvm", true)]
    [InlineData("flags\t\t: fpu hypervisor svm_lock\nmodel name\t: svm", "kvm", false)]
    [InlineData("flags\t\t: fpu vmx", "missing", false)]
    public void KVM_needs_its_device_and_a_processor_that_can_run_guests(string processors, string device, bool isUsable)
    {
        File.WriteAllText(_host.PathOf("kvm"), "");
        File.WriteAllText(_host.PathOf("cpuinfo"), processors);
        Assert.Equal(isUsable, Accelerators.CanUseKvm(_host.PathOf(device), _host.PathOf("cpuinfo")));
    }

    [Theory]
    [InlineData("kvm", "printf 'KVM internal error. Suberror: 1\\nEAX=00000000\\n' >&2; exec sleep 600", "KVM internal error. Suberror: 1")]
    [InlineData("whpx", "echo 'qemu: WHPX: Unexpected VP exit code 4' >&2; exec sleep 600", "qemu: WHPX: Unexpected VP exit code 4")]
    [InlineData("hvf", "echo 'qemu: Error: HV_ERROR' >&2; exit 1", "qemu: Error: HV_ERROR")]
    [InlineData("hvf", "ulimit -c 0; kill -ABRT $$", "QEMU crashed with exit code 134")]
    public void A_failure_gets_one_line_and_a_start_without_it(string accelerator, string failure, string reason)
    {
        _host.Install(Qemu, $"[[ $* == *'-accel tcg'* ]] || {{ {failure}; }}");
        ToolResult result = _host.Run("--accel", accelerator);
        Assert.True(result.Succeeded, result.Output);
        string[] afterBooting = result.Output.Split('\n')[1..];
        Assert.Equal([$"The accelerator {accelerator} failed ({reason}), so QEMU starts again without it."], afterBooting);
        Assert.Collection(_host.Calls, first => Assert.Contains($"|{accelerator}|", first), second => Assert.Contains("|tcg|", second));
    }

    [Fact]
    public void Another_error_is_shown_and_not_blamed_on_it()
    {
        _host.Install(Qemu, "printf 'qemu: -accel kvm: warning: many CPUs\\nqemu: no lock\\n' >&2; exit 1");
        _host.Variables[Accelerators.Variable] = "kvm";
        ToolResult result = _host.Run();
        Assert.Equal(1, result.ExitCode);
        Assert.EndsWith("many CPUs\nqemu: no lock", result.Output);
        Assert.Contains("|-accel|kvm|", Assert.Single(_host.Calls));

        _host.Variables[Accelerators.Variable] = "fast";
        Assert.StartsWith("COSMOS_ACCEL is 'fast'", _host.Refuse());
    }
}
