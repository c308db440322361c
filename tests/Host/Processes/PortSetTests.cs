using CosmosKernel.Core;
using CosmosKernel.Processes.Ports;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Processes;

public class PortSetTests
{
    [Theory]
    [InlineData("0x70-0x71", "0x70-0x71")]
    [InlineData("112, 0X71 ,0x80", "0x70-0x71,0x80")]
    [InlineData("0x10-0x20,0x18-0x30", "0x10-0x30")]
    [InlineData("0-0xffff", "0x00-0xffff")]
    public void Lists_are_read_and_merged(string text, string written) => Assert.Equal(written, PortSet.Parse(text).ToString());

    [Theory]
    [InlineData("")]
    [InlineData("0x70,")]
    [InlineData("-1")]
    [InlineData("65536")]
    [InlineData("2-1")]
    [InlineData("1-2-3")]
    [InlineData("70h")]
    public void Other_text_is_refused(string text) => Assert.Throws<FormatException>(() => PortSet.Parse(text));

    [Fact]
    public void Ports_can_be_taken_out()
    {
        PortSet all = PortSet.Parse("0x70-0x7f");
        Assert.Equal("0x70,0x72-0x7e", all.Except(PortSet.Parse("0x71,0x7f-0x90")).ToString());
        Assert.True(all.Except(all).IsEmpty);
    }

    [Fact]
    public void A_driver_s_port_is_refused_by_name()
    {
        PortClaim[] claims = [new(0x64, 0x64, "PS/2")];
        PortSet.Parse("0x63,0x65").RequireUnowned(claims);
        Assert.Equal("Port 0x64 belongs to the kernel's PS/2 driver", Assert.Throws<FileSystemException>(() => PortSet.Parse("0x62-0x70").RequireUnowned(claims)).Message);
    }
}
