/* nRF51822. Put your chip's memory here, and its target in .cargo/config.toml. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM   : ORIGIN = 0x20000000, LENGTH = 16K
}
